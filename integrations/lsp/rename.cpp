// Renames a rule wherever it is used, or not at all.
#include <integrations/lsp/uses.hpp>

#include <algorithm>

namespace abnf::lsp {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void refuse(const std::string& message) {
  throw Refusal{Code::request_failed, message};
}

std::string file_name(const NameUse& name) {
  return fs::path(name.file).filename().string();
}

/// Null where the cursor is on no name.
const NameUse* name_to_rename(const Request& request, NameIndex& index) {
  if (!index.rules()) {
    refuse("nothing is renamed while the grammar cannot be loaded: " +
           index.rules().error().message());
  }
  const NameUse* const name = index.at(request.cursor());
  if (name == nullptr || name->role == NameRole::prose) {
    return nullptr;
  }
  for (const NameUse* part :
       name->rule ? index.definitions_of(*name->rule) : std::vector<const NameUse*>()) {
    if (!part->is_own || index.places().document(part->file) == nullptr) {
      refuse("\"" + name->text + "\" cannot be renamed here, since it is " +
             (part->file.starts_with('<') ? "a core rule" : "defined in " + file_name(*part)));
    }
  }
  return name;
}

/// Prose is read for the rules that it names, also in the plural.
bool has_word(const std::string& prose, const std::string& name) {
  const std::string text = lower_case(prose);
  const std::string word = lower_case(name);
  for (std::size_t at = text.find(word, 1); at != std::string::npos; at = text.find(word, at + 1)) {
    const std::size_t end = at + word.size();
    if (!is_name_character(text[at - 1]) &&
        !is_name_character(text[end + (text[end] == 's' ? 1 : 0)])) {
      return true;
    }
  }
  return false;
}

/// A pointer such as `<see RFC 3986>` asks for the name of the rule that it defines.
bool points_by_own_name(const NameUse& prose, const Uses& uses) {
  return prose.text.find_first_of("[0123456789") != std::string::npos &&
         std::ranges::any_of(uses.found, [&](const auto& use) {
           return use.second.defines() && use.second.file == prose.file &&
                  use.second.definition_end.offset == prose.end.offset;
         });
}

/// Refuses a rename that could change what a rule matches, or leave a use behind.
void require_harmless(const Request& request, const Uses& uses, const NameUse& name,
                      const std::string& new_name) {
  if (lower_case(new_name) == lower_case(name.text)) {
    return;
  }
  // A name that is not defined may be a slip for one that is.
  if (name.rule && uses.taken.contains(lower_case(new_name))) {
    refuse("\"" + new_name + "\" is already in use, and names ignore case");
  }
  for (const NameUse& prose : uses.prose) {
    if (has_word(prose.text, name.text) || has_word(prose.text, new_name) ||
        points_by_own_name(prose, uses)) {
      refuse("the prose at " + file_name(prose) + ":" + std::to_string(prose.start.line) +
             " may depend on the old name or the new one, so nothing was renamed");
    }
  }
  if (!uses.unreadable.empty()) {
    refuse(uses.unreadable.front().path.filename().string() +
           " may use this rule, but cannot be loaded; mend it first");
  }
  std::set<fs::path> open;
  for (const auto& [uri, document] : request.workspace->documents) {
    const auto use = uses.found.lower_bound({document.identity, 0});
    if (!open.insert(document.identity).second && use != uses.found.end() &&
        use->first.first == document.identity) {
      refuse(document.identity.filename().string() + " is open under two names; close one");
    }
  }
}

/// A layout names rules too, but is not rewritten.
void warn_of_layouts(const Request& request, const std::vector<FileEdits>& files,
                     const std::string& old_name) {
  for (const FileEdits& file : files) {
    const auto layout =
        request.workspace->read(fs::path(file.document.path).replace_extension(".layout"));
    if (layout && layout->text->mentions(old_name)) {
      request.outbox.show(MessageType::warning, layout->path.filename().string() +
                                                    " may still name \"" + old_name + "\"");
    }
  }
}

} // namespace

Json prepare_rename(const Request& request) {
  NameIndex index(request.workspace, request.document);
  const NameUse* const name = name_to_rename(request, index);
  return name == nullptr ? Json() : request.document.text->range(index.span(*name));
}

Json rename(const Request& request) {
  const std::string& new_name = string_at(request.params, {"newName"});
  NameIndex index(request.workspace, request.document);
  const NameUse* const name = name_to_rename(request, index);
  if (name == nullptr) {
    refuse("there is no rule's name at the cursor");
  }
  if (new_name.empty() || std::isalpha(static_cast<unsigned char>(new_name.front())) == 0 ||
      !std::ranges::all_of(new_name, is_name_character) ||
      (new_name.find('_') != std::string::npos && name->text.find('_') == std::string::npos)) {
    refuse("a rule's name is a letter, and then letters, digits and hyphens");
  }
  const Uses uses(request, index, *name);
  require_harmless(request, uses, *name, new_name);
  std::vector<FileEdits> files;
  for (const auto& [key, use] : uses.found) {
    const Document* const document = index.places().document(use.file);
    if (use.role == NameRole::prose || !use.is_own || document == nullptr) {
      refuse("\"" + name->text + "\" is also used in " + file_name(use) + ":" +
             std::to_string(use.start.line) + ", where it cannot be renamed");
    }
    const Span span = span_in(*document, use.start, use.end);
    if (document->text->bytes(span) != use.text) {
      refuse(file_name(use) + ":" + std::to_string(use.start.line) +
             " does not spell the name plainly in UTF-8, so nothing was renamed");
    }
    if (files.empty() || files.back().document.identity != document->identity) {
      files.push_back({*document, {}});
    }
    files.back().edits.emplace_back(span, new_name);
  }
  warn_of_layouts(request, files, name->text);
  return workspace_edit(request.workspace->client, files);
}

} // namespace abnf::lsp
