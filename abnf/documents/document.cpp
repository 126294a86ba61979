#include <abnf/documents/document.hpp>

#include <abnf/text/unicode.hpp>

#include <algorithm>

namespace abnf {
namespace {

/// A document's author lays out pages, not a grammar file.
bool is_page_layout(const DialectUse& use) {
  return use.dialect == Dialect::indented_rule || use.dialect == Dialect::blank_line_in_rule ||
         use.dialect == Dialect::unindented_comment_in_rule;
}

} // namespace

bool is_document(const Source& source, FileKind kind) {
  if (kind != FileKind::automatic) {
    return kind == FileKind::document;
  }
  return is_named_as_document(source.name()) ||
         (!to_lower(source.name()).ends_with(".abnf") && looks_like_document(source));
}

SyntaxTree read_document(std::shared_ptr<const Source> source, const std::filesystem::path& path) {
  const DocumentText text = read_document_text(std::move(source), path);
  SyntaxTree tree = read_blocks(text.source, find_rules(text.source, text.passages));
  tree.is_document = true;
  std::erase_if(tree.dialect_uses, is_page_layout);
  return tree;
}

} // namespace abnf
