// The lines of a document without its page furniture, and what can be told from one line.
#pragma once

#include <abnf/syntax/reader.hpp>

#include <span>
#include <string_view>
#include <vector>

namespace abnf {

struct Line {
  Span span;
  /// Without the blanks around it.
  std::string_view text;
  std::size_t indent = 0;
  /// Follows a blank line or a page break.
  bool after_gap = false;
  bool after_page_break = false;
};

using Lines = std::span<const Line>;

/// The lines that are neither blank, a page's footer or header, nor `<CODE BEGINS>` and its end.
[[nodiscard]] std::vector<Line> content_lines(const Source& source, const Block& block);

/// The name that the first of `lines` defines, or nothing. Its `=` may be on the next line.
[[nodiscard]] std::string_view defined_name(Lines lines);

/// For a section's heading, its number: `4.2` or, for `Appendix B.`, `B`. Else nothing.
[[nodiscard]] std::string_view heading_number(const Line& line);

} // namespace abnf
