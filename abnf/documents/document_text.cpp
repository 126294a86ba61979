#include <abnf/documents/document_text.hpp>

#include <abnf/documents/formats.hpp>
#include <abnf/documents/plain_text.hpp>
#include <abnf/text/unicode.hpp>

#include <algorithm>

namespace abnf {
namespace {

bool is_xml(const Source& source) {
  const std::string_view text = source.text();
  const std::string_view start =
      text.substr(std::min(text.find_first_not_of(" \t\r\n"), text.size()));
  return to_lower(source.name()).ends_with(".xml") || start.starts_with("<?xml") ||
         start.starts_with("<rfc") || start.starts_with("<!DOCTYPE rfc");
}

/// Text from a web page has no-break spaces, which would hide the shape of its rules.
std::shared_ptr<const Source> with_plain_spaces(std::shared_ptr<const Source> file) {
  const std::string_view original = file->text();
  std::string text;
  OffsetMap origins;
  std::size_t from = 0;
  for (std::size_t at = original.find(no_break_space); at != std::string_view::npos;
       at = original.find(no_break_space, from)) {
    origins.add(text.size(), from);
    text.append(original.substr(from, at - from)).append(" ");
    from = at + no_break_space.size();
  }
  if (from == 0) {
    return file;
  }
  origins.add(text.size(), from);
  return std::make_shared<const Source>(text.append(original.substr(from)), std::move(file),
                                        std::move(origins));
}

} // namespace

bool is_named_as_document(std::string_view name) {
  return to_lower(name).ends_with(".md") || to_lower(name).ends_with(".xml");
}

DocumentText read_document_text(std::shared_ptr<const Source> file, const std::filesystem::path&) {
  DocumentText text;
  if (is_xml(*file)) {
    XmlPassages found = xml_passages(file);
    text.source = std::move(found.source);
    text.passages = std::move(found.passages);
    return text;
  }
  text.passages = marked_fences(*file);
  if (text.passages.empty()) {
    return read_plain_text(with_plain_spaces(std::move(file)));
  }
  text.source = std::move(file);
  return text;
}

} // namespace abnf
