// What Bikeshed and ReSpec add to HTML.
#pragma once

#include <abnf/documents/formats/document_builder.hpp>

namespace abnf {

/// A fence of Markdown in HTML. Unlike CommonMark's, it may have any indent, in any element.
struct HtmlFence {
  /// From the opening marks to the closing ones.
  Span span;
  BlockLanguage language = BlockLanguage::unknown;
  TextLines lines;
};

/// In the order of `file`.
[[nodiscard]] std::vector<HtmlFence> find_html_fences(const Source& file);

/// `text` with citations such as `[[!RFC3986]]` and `[[URI#section-3]]` in single brackets.
[[nodiscard]] std::string with_bracket_citations(std::string_view text, ProseWriter& prose);

/// Takes each `TAG: {aliasOf: ..., href: ...}` from Bikeshed's JSON or ReSpec's JavaScript.
void read_local_bibliography(std::string_view script, ProseWriter& prose);

/// The value of `key` in the `key: value` lines of one of Bikeshed's blocks, or nothing.
[[nodiscard]] std::string_view bikeshed_field(std::string_view block, std::string_view key);

} // namespace abnf
