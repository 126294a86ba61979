#include <integrations/lsp/uses.hpp>

#include <algorithm>
#include <list>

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
      const auto file =
          lower_case(name).ends_with(".abnf") ? workspace.read(entry->path()) : std::nullopt;
      if (file && file->text->bytes().find(";@import") != std::string_view::npos) {
        found.emplace(file->identity, *file);
      }
    }
  }
  found.erase(request.document.identity);
  std::vector<Document> documents;
  documents.reserve(found.size());
  for (auto& [identity, document] : found) {
    documents.push_back(std::move(document));
  }
  return documents;
}

Uses::Key key_of(NameIndex& index, const NameUse& name) {
  const Document* const document = index.places().document(name.file);
  return {document != nullptr ? document->identity : fs::path(name.file), name.start.offset};
}

} // namespace

Uses::Uses(const Request& request, NameIndex& index, const NameUse& wanted) {
  add(index, wanted);
  if (!wanted.rule) {
    return;
  }
  const std::vector<Document> documents = possible_importers(request);
  std::list<NameIndex> others;
  std::vector<const Document*> unloaded;
  for (const Document& document : documents) {
    if (!request.limits.should_stop() &&
        !others.emplace_back(request.workspace, document).rules()) {
      others.pop_back();
      unloaded.push_back(&document);
    }
  }
  // A grammar that joins brings its other imports, and so their importers.
  while (others.remove_if([&](NameIndex& other) { return join(other); }) > 0) {
  }
  for (const Document* document : unloaded) {
    const auto is_named = [&](const auto& use) {
      return document->text->mentions(fs::path(use.second.file).filename().string() + '"');
    };
    if (document->text->mentions(";@import") && document->text->mentions(wanted.text) &&
        std::ranges::any_of(found, is_named)) {
      unreadable.push_back(*document);
    }
  }
}

void Uses::add(NameIndex& index, const NameUse& wanted) {
  for (const NameUse& name : index.all()) {
    if (name.rule == wanted.rule &&
        (name.rule || (name.is_own && lower_case(name.text) == lower_case(wanted.text)))) {
      found.emplace(key_of(index, name), name);
    } else if (name.role != NameRole::prose &&
               (name.is_own || index.rules()->find(name.text) == name.rule)) {
      taken.insert(lower_case(name.text));
    }
    if (name.role == NameRole::prose && name.is_own) {
      prose.push_back(name);
    }
  }
}

bool Uses::join(NameIndex& index) {
  const auto shared = std::ranges::find_if(index.all(), [&](const NameUse& name) {
    return name.rule && fs::path(name.file).is_absolute() && found.contains(key_of(index, name));
  });
  if (shared != index.all().end()) {
    add(index, *shared);
  }
  return shared != index.all().end();
}

Json references(const Request& request) {
  NameIndex index(request.workspace, request.document);
  const NameUse* const name = index.at(request.cursor());
  if (name == nullptr) {
    return nullptr;
  }
  const bool has_definitions = field(request.params, {"context", "includeDeclaration"}) == true;
  const Uses uses(request, index, *name);
  Json locations = Json::array();
  for (const auto& [key, use] : uses.found) {
    if (Json location = index.places().location(use.file, use.start, use.end);
        !location.is_null() && (has_definitions || !use.defines())) {
      locations.push_back(std::move(location));
    }
  }
  return locations;
}

} // namespace abnf::lsp
