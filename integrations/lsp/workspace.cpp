#include <integrations/lsp/workspace.hpp>

#include <integrations/lsp/uri.hpp>

#include <algorithm>
#include <array>
#include <fstream>

namespace abnf::lsp {
namespace {

namespace fs = std::filesystem;

/// The library's limit for a grammar or a document.
constexpr std::uintmax_t max_file_size = std::uintmax_t{64} << 20U;

constexpr std::array<std::string_view, 14> document_endings{
    "",     ".bnf",  ".txt", ".md",    ".markdown", ".mkd", ".mdown",
    ".xml", ".html", ".htm", ".xhtml", ".bs",       ".rst", ".rest"};

std::string ending_of(const Document& document) {
  return lower_case(document.path.extension().string());
}

/// An editor sends every text that it has open, and `age = 42` in a note is no broken rule.
bool shows_signs_of_abnf(const Document& document) {
  const std::string_view text = document.text->bytes();
  const std::string name = lower_case(document.path.filename().string());
  const auto has = [&](std::string_view sign) { return text.find(sign) != std::string_view::npos; };
  constexpr std::array signs{"abnf", "ABNF",  "Abnf",  "Backus", "%x",    "=/",
                             " 1*",  "DIGIT", "ALPHA", "CRLF",   "DQUOTE"};
  return document.language == "abnf" || name.ends_with(".bnf") || name.starts_with("rfc") ||
         name.starts_with("draft") || name.find("abnf") != std::string::npos ||
         std::ranges::any_of(signs, has);
}

std::map<std::string, std::vector<std::string>> shipped_by_ending() {
  std::map<std::string, std::vector<std::string>> by_ending;
  for (const ShippedGrammar& grammar : shipped_grammars()) {
    for (const std::string& ending : grammar.extensions) {
      // A later version has a longer name.
      std::vector<std::string>& names = by_ending["." + ending];
      names.insert(names.begin(), grammar.name);
    }
  }
  by_ending.erase(".abnf");
  return by_ending;
}

} // namespace

fs::path identity_of(const fs::path& path) {
  std::error_code unresolved;
  const fs::path real = fs::weakly_canonical(path, unresolved);
  return unresolved ? path.lexically_normal() : real;
}

const Document* Workspace::find(const fs::path& path) const {
  const fs::path identity = identity_of(path);
  const Document* found = nullptr;
  for (const auto& [uri, document] : documents) {
    if (document.path == path || (found == nullptr && document.identity == identity)) {
      found = &document;
    }
  }
  return found;
}

std::optional<Document> Workspace::read(const fs::path& path) const {
  if (!path.is_absolute()) {
    return std::nullopt;
  }
  if (const Document* const open = find(path)) {
    return *open;
  }
  std::error_code error;
  const std::uintmax_t size = fs::file_size(path, error);
  if (error || size > max_file_size) {
    return std::nullopt;
  }
  std::string bytes(size, '\0');
  if (!std::ifstream(path, std::ios::binary).read(bytes.data(), std::ssize(bytes))) {
    return std::nullopt;
  }
  // An editor does not count a byte-order mark.
  bytes.erase(0, bytes.starts_with("\xEF\xBB\xBF") ? 3 : 0);
  return Document{uri_of_path(path), path,
                  identity_of(path), {},
                  nullptr,           std::make_shared<const Text>(std::move(bytes), client.units)};
}

Stamp Workspace::stamp(const fs::path& identity) const {
  if (const Document* const open = find(identity)) {
    return {open->text, {}, 0};
  }
  std::error_code ignored;
  return {nullptr, fs::last_write_time(identity, ignored), fs::file_size(identity, ignored)};
}

Role Workspace::role_of(const Document& document) const {
  if (!grammars_for(document).empty()) {
    return Role::program;
  }
  const bool may_be_draft = std::ranges::count(document_endings, ending_of(document)) > 0;
  return is_named_as_grammar(document) || (may_be_draft && shows_signs_of_abnf(document))
             ? Role::grammar
             : Role::unknown;
}

std::vector<std::string> Workspace::grammars_for(const Document& document) const {
  static const auto shipped = shipped_by_ending();
  // The longest ending wins, as `tar.gz` over `gz`.
  const std::string name = "." + lower_case(document.path.filename().string());
  for (std::size_t dot = 0; dot != std::string::npos; dot = name.find('.', dot + 1)) {
    if (const auto own = settings.languages.find(name.substr(dot + 1));
        own != settings.languages.end()) {
      return {own->second};
    }
  }
  const std::string ending = ending_of(document);
  const auto found = shipped.find(ending.empty() ? "." + document.language : ending);
  return found == shipped.end() ? std::vector<std::string>() : found->second;
}

LoadOptions load_options(const Snapshot& workspace, const std::shared_ptr<Stamps>& stamps) {
  LoadOptions options;
  options.libraries = workspace->settings.lint.load.libraries;
  // A grammar keeps this function, and must not keep old texts alive with it.
  options.unsaved = [weak = std::weak_ptr(workspace),
                     stamps](const std::string& path) -> std::optional<std::string> {
    const Snapshot files = weak.lock();
    if (!files || !fs::path(path).is_absolute()) {
      return std::nullopt;
    }
    if (stamps) {
      const fs::path identity = identity_of(path);
      stamps->try_emplace(identity, files->stamp(identity));
    }
    const Document* const open = files->find(path);
    return open != nullptr ? std::optional(std::string(open->text->bytes())) : std::nullopt;
  };
  return options;
}

LintOptions lint_options(const Snapshot& workspace, const Document& document,
                         const std::shared_ptr<Stamps>& stamps) {
  LintOptions options = workspace->settings.lint;
  options.load.unsaved = load_options(workspace, stamps).unsaved;
  options.load.kind = is_named_as_grammar(document) ? FileKind::grammar : FileKind::automatic;
  return options;
}

bool is_named_as_grammar(const Document& document) {
  // A client may send a draft under the language `abnf`, so a draft's ending counts for more.
  const std::string ending = ending_of(document);
  return ending == ".abnf" ||
         (document.language == "abnf" &&
          (ending.empty() || std::ranges::count(document_endings, ending) == 0));
}

} // namespace abnf::lsp
