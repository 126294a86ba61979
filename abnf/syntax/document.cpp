#include <abnf/syntax/document.hpp>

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

/// A document's author lays out pages, not a grammar file.
bool is_page_layout(const DialectUse& use) {
  return use.dialect == Dialect::indented_rule || use.dialect == Dialect::blank_line_in_rule ||
         use.dialect == Dialect::unindented_comment_in_rule;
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

bool is_document(const Source& source, FileKind kind) {
  if (kind != FileKind::automatic) {
    return kind == FileKind::document;
  }
  return is_named_as_document(source.name()) ||
         (!to_lower(source.name()).ends_with(".abnf") && looks_like_document(source));
}

SyntaxTree read_document(std::shared_ptr<const Source> source) {
  std::vector<Passage> passages;
  if (is_xml(*source)) {
    XmlPassages found = xml_passages(source);
    source = std::move(found.source);
    passages = std::move(found.passages);
  } else if (passages = marked_fences(*source); passages.empty()) {
    source = with_plain_spaces(std::move(source));
    passages.push_back({Passage::Kind::unmarked, source->lines()});
  }
  SyntaxTree tree = read_blocks(source, find_rules(source, passages));
  tree.is_document = true;
  std::erase_if(tree.dialect_uses, is_page_layout);
  return tree;
}

} // namespace abnf
