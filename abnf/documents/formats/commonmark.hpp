// The leaf blocks of a Markdown text, as md4c finds them. Lists and quotes are flattened.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace abnf {

struct MarkdownLine {
  /// A view into the Markdown, without the marks and indents of lists and quotes.
  std::string_view raw;
  /// In code and HTML, the spaces that come before `raw`. Elsewhere, the words without markup.
  std::string text;
};

struct MarkdownBlock {
  enum class Kind : std::uint8_t { text, code, html };
  Kind kind = Kind::text;
  /// The words after a fence.
  std::string info;
  /// The same as a view into the Markdown, or empty if they have escapes.
  std::string_view raw_info;
  bool is_fenced = false;
  /// Only a fenced block may have none.
  std::vector<MarkdownLine> lines;
};

[[nodiscard]] std::vector<MarkdownBlock> parse_commonmark(std::string_view markdown);

} // namespace abnf
