#include <abnf/graph/grammar_files.hpp>

#include <abnf/syntax/built_in_rules.hpp>
#include <abnf/syntax/document.hpp>
#include <abnf/syntax/grammar_limits.hpp>
#include <abnf/text/failure.hpp>
#include <abnf/text/unicode.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace abnf {
namespace {

constexpr std::string_view grammar_ending = ".abnf";

[[noreturn]] void fail_at(Location location, std::string message) {
  throw Failure({ErrorKind::grammar, {location.diagnose(Severity::error, std::move(message))}, {}});
}

class StackReader {
public:
  /// Adds the imports that are not yet there, then `file`.
  void add(const NamedFile& file, FileKind kind, RuleOrigin origin) {
    SyntaxTree tree = read_grammar_file(file, kind);
    open_.push_back({file.identity(), file.name});
    for (const Directive& directive : tree.directives) {
      if (directive.kind == DirectiveKind::import) {
        add_import(file, {tree.source.get(), directive.arguments.front()},
                   origin == RuleOrigin::library ? origin : RuleOrigin::imported);
      }
    }
    added_.insert(open_.back().identity);
    open_.pop_back();
    stack_.push_back({std::move(tree), origin});
  }

  [[nodiscard]] FileStack take() && { return std::move(stack_); }

private:
  struct Open {
    std::string identity;
    std::string name;
  };

  void add_import(const NamedFile& importer, Location quoted, RuleOrigin origin) {
    import_depth_limit.check(open_.size(), quoted);
    const std::string_view name = quoted.text().substr(1, quoted.text().size() - 2);
    const std::optional<NamedFile> file = open_import(importer, name, grammar_ending);
    if (!file) {
      fail_at(quoted, fmt::format("cannot import {}: there is no such file beside this one, and no "
                                  "shipped grammar of that name",
                                  quote_text(name)));
    }
    const std::string identity = file->identity();
    if (auto link = std::ranges::find(open_, identity, &Open::identity); link != open_.end()) {
      std::string cycle;
      for (; link != open_.end(); ++link) {
        cycle += link->name + " -> ";
      }
      fail_at(quoted, "the imports form a cycle: " + cycle + file->name);
    }
    if (!added_.contains(identity)) {
      add(*file, FileKind::automatic, origin);
    }
  }

  FileStack stack_;
  std::vector<Open> open_;
  std::set<std::string> added_;
};

} // namespace

const SyntaxTree& GrammarFiles::main_tree() const {
  return std::ranges::find(stack, RuleOrigin::grammar, &GrammarFile::origin)->tree;
}

SyntaxTree read_grammar_file(const NamedFile& file, FileKind kind) {
  DecodedSource decoded = decode_source(file.name, file.bytes);
  const std::string name = to_lower(file.name);
  const bool is_document =
      kind == FileKind::automatic
          ? name.ends_with(".md") || name.ends_with(".xml") ||
                (!name.ends_with(grammar_ending) && looks_like_document(*decoded.source))
          : kind == FileKind::document;
  return is_document ? read_document(std::move(decoded.source)) : read_syntax(decoded);
}

GrammarFiles read_grammar_files(NamedFile grammar, const LoadOptions& options) {
  GrammarFiles files;
  StackReader reader;
  reader.add(grammar, options.kind, RuleOrigin::grammar);
  for (const std::filesystem::path& overlay : options.overlays) {
    reader.add(open_named(overlay.string(), grammar_ending), FileKind::automatic,
               RuleOrigin::overlay);
  }
  files.stack = std::move(reader).take();
  for (const std::filesystem::path& library : options.libraries) {
    StackReader own;
    own.add(open_named(library.string(), grammar_ending), FileKind::automatic, RuleOrigin::library);
    files.libraries.push_back(std::move(own).take());
  }
  files.core_rules = read_syntax("<built-in>", core_rules_text);
  files.list_rules = read_syntax("<built-in>", list_rules_text);
  files.main = std::move(grammar);
  files.main.bytes = std::string();
  return files;
}

} // namespace abnf
