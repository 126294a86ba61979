// The uses of a rule: in a grammar, in what that imports, and in the grammars that import it.
#include <integrations/lsp/features.hpp>
#include <integrations/lsp/name_index.hpp>

#include <algorithm>
#include <set>

namespace abnf::lsp {
namespace {

namespace fs = std::filesystem;

/// Of the files and folders in which importers are looked for.
constexpr std::size_t max_entries = 50'000;

/// The open grammars, and those `.abnf` files of the workspace that have an import. Without a
/// workspace, those beside the document.
std::vector<Document> possible_importers(const Request& request) {
  const Workspace& workspace = *request.workspace;
  std::map<fs::path, Document> found;
  for (const auto& [uri, document] : workspace.documents) {
    found.emplace(document.identity, document);
  }
  const bool has_roots = !workspace.client.roots.empty();
  std::size_t entries = 0;
  for (const fs::path& root :
       has_roots ? workspace.client.roots : std::vector{request.document.path.parent_path()}) {
    std::error_code error;
    for (fs::recursive_directory_iterator entry(root, fs::directory_options::skip_permission_denied,
                                                error);
         !error && entry != fs::recursive_directory_iterator() && ++entries < max_entries;
         entry.increment(error)) {
      const std::string name = entry->path().filename().string();
      if (!has_roots || name.starts_with('.') || name == "node_modules") {
        entry.disable_recursion_pending();
      }
      const auto file = name.ends_with(".abnf") ? workspace.read(entry->path()) : std::nullopt;
      if (file && file->text->bytes().find(";@import") != std::string_view::npos) {
        found.emplace(file->identity, *file);
      }
    }
  }
  found.erase(request.document.identity);
  std::vector<Document> documents;
  for (auto& [identity, document] : found) {
    documents.push_back(std::move(document));
  }
  return documents;
}

/// Gathers the uses of one rule from several grammars, in each of which it has another id.
class Uses {
public:
  /// A file's identity, or the name of what is no file, and an offset in that.
  using Key = std::pair<fs::path, std::uint64_t>;

  /// A name that is not defined stands for the others like it in its grammar.
  Uses(const Request& request, NameIndex& index, const NameUse& wanted) {
    add(index, [&](const NameUse& name) {
      return name.rule == wanted.rule &&
             (name.rule || (name.is_own && lower_case(name.text) == lower_case(wanted.text)));
    });
    if (!wanted.rule) {
      return;
    }
    for (const Document& document : possible_importers(request)) {
      if (request.limits.should_stop()) {
        return;
      }
      NameIndex other(request.workspace, document);
      const auto shared = std::ranges::find_if(other.all(), [&](const NameUse& name) {
        return name.rule && fs::path(name.file).is_absolute() &&
               found_.contains(key_of(other, name));
      });
      if (shared != other.all().end()) {
        add(other, [&](const NameUse& name) { return name.rule == shared->rule; });
      }
    }
  }

  [[nodiscard]] const std::map<Key, NameUse>& found() const { return found_; }
  /// The other names in those grammars, in lower case.
  [[nodiscard]] const std::set<std::string>& taken() const { return taken_; }

private:
  static Key key_of(NameIndex& index, const NameUse& name) {
    const Document* const document = index.places().document(name.file);
    return {document != nullptr ? document->identity : fs::path(name.file), name.start.offset};
  }

  template <class Test>
  void add(NameIndex& index, const Test& is_wanted) {
    for (const NameUse& name : index.all()) {
      if (is_wanted(name)) {
        found_.emplace(key_of(index, name), name);
      } else if (name.is_own) {
        taken_.insert(lower_case(name.text));
      }
    }
  }

  std::map<Key, NameUse> found_;
  std::set<std::string> taken_;
};

[[noreturn]] void refuse(const std::string& message) {
  throw Refusal{Code::request_failed, message};
}

std::string file_name(const NameUse& name) {
  return fs::path(name.file).filename().string();
}

/// Null where the cursor is on no name.
const NameUse* name_to_rename(const Request& request, NameIndex& index) {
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

/// A layout names rules too, but is not rewritten.
void warn_of_layouts(const Request& request, const std::vector<FileEdits>& files,
                     const std::string& old_name) {
  for (const FileEdits& file : files) {
    const auto layout =
        request.workspace->read(fs::path(file.document.path).replace_extension(".layout"));
    if (layout &&
        lower_case(layout->text->bytes()).find(lower_case(old_name)) != std::string::npos) {
      request.outbox.show(MessageType::warning, layout->path.filename().string() +
                                                    " may still name \"" + old_name + "\"");
    }
  }
}

} // namespace

Json references(const Request& request) {
  NameIndex index(request.workspace, request.document);
  const NameUse* const name = index.at(request.cursor());
  if (name == nullptr) {
    return nullptr;
  }
  const bool has_definitions = field(request.params, {"context", "includeDeclaration"}) == true;
  const Uses uses(request, index, *name);
  Json locations = Json::array();
  for (const auto& [key, use] : uses.found()) {
    if (Json location = index.places().location(use.file, use.start, use.end);
        !location.is_null() && (has_definitions || !use.defines())) {
      locations.push_back(std::move(location));
    }
  }
  return locations;
}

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
      !std::ranges::all_of(new_name, is_name_character)) {
    refuse("a rule's name is a letter, and then letters, digits and hyphens");
  }
  const Uses uses(request, index, *name);
  // A name that is not defined may be a slip for one that is.
  if (name->rule && lower_case(new_name) != lower_case(name->text) &&
      uses.taken().contains(lower_case(new_name))) {
    refuse("\"" + new_name + "\" is already in use, and names ignore case");
  }
  std::vector<FileEdits> files;
  for (const auto& [key, use] : uses.found()) {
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
