#include <integrations/lsp/places.hpp>

#include <algorithm>

namespace abnf::lsp {

const Document* Places::document(const std::string& file) {
  auto known = documents_.find(file);
  if (known == documents_.end()) {
    known = documents_.emplace(file, workspace_->read(file)).first;
  }
  return known->second ? &*known->second : nullptr;
}

bool Places::is_in(const std::string& file, const Document& wanted) {
  const Document* const found = document(file);
  return found != nullptr && found->identity == wanted.identity;
}

Json Places::location(const std::string& file, Position start, Position end) {
  const Document* const found = document(file);
  if (found == nullptr) {
    return nullptr;
  }
  Json range = found->text->range(span_in(*found, start, end));
  // On the disk it may be UTF-16 or Latin-1, whose bytes the offsets do not count.
  if (found->version.is_null() && start.line > 0 && range["start"]["line"] != start.line - 1) {
    const auto counted = [](Position at) {
      return Json{{"line", at.line - 1}, {"character", at.column - 1}};
    };
    range = {{"start", counted(start)}, {"end", counted(end)}};
  }
  return {{"uri", found->uri}, {"range", std::move(range)}};
}

Span span_in(const Document& document, Position start, Position end) {
  const std::size_t mark = document.text->mark_size();
  return {start.offset + mark, std::max(start.offset, end.offset) + mark};
}

Json text_edits(const FileEdits& file) {
  if (!file.document.is_in_step) {
    throw Refusal{Code::request_failed, "a change to " + file.document.path.filename().string() +
                                            " could not be read; close it and open it again"};
  }
  Json edits = Json::array();
  for (const auto& [span, text] : file.edits) {
    edits.push_back({{"range", file.document.text->range(span)}, {"newText", text}});
  }
  return edits;
}

Json workspace_edit(const Client& client, const std::vector<FileEdits>& files) {
  Json changes = client.has_versioned_edits ? Json::array() : Json::object();
  for (const FileEdits& file : files) {
    const Document& document = file.document;
    if (client.has_versioned_edits) {
      changes.push_back({{"textDocument", {{"uri", document.uri}, {"version", document.version}}},
                         {"edits", text_edits(file)}});
    } else {
      changes[document.uri] = text_edits(file);
    }
  }
  return {{client.has_versioned_edits ? "documentChanges" : "changes", std::move(changes)}};
}

FileEdits rewrite(const Document& document, std::string_view text) {
  const std::string_view old = document.text->bytes();
  if (old == text) {
    return {document, {}};
  }
  const auto same_start =
      static_cast<std::size_t>(std::ranges::mismatch(old, text).in1 - old.begin());
  const std::size_t begin = old.substr(0, same_start).rfind('\n') + 1;
  std::size_t kept = 0;
  for (std::size_t same = 1; same <= std::min(old.size(), text.size()) - begin &&
                             old[old.size() - same] == text[text.size() - same];
       ++same) {
    kept = old[old.size() - same] == '\n' ? same - 1 : kept;
  }
  return {
      document,
      {{{begin, old.size() - kept}, std::string(text.substr(begin, text.size() - kept - begin))}}};
}

} // namespace abnf::lsp
