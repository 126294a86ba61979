// Places in any bytes, without a table of lines. Lines end in LF, CRLF or CR, and a byte that is
// not UTF-8 counts as one character. Offsets past the end stand for the end.
#pragma once

#include <abnf/text/diagnostic.hpp>

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>

namespace abnf {

/// Where the UTF-8 character begins that the byte `at` belongs to.
[[nodiscard]] std::size_t character_start(std::string_view text, std::size_t at);

[[nodiscard]] std::size_t count_characters(std::string_view text);

[[nodiscard]] std::size_t count_line_ends(std::string_view text);

/// Removes the first line from `text`, and returns it without its line end.
std::string_view take_line(std::string_view& text);

/// Calls `visit` with each line, without its line end. Nothing follows the last line end.
template <class Visit>
void for_each_line(std::string_view text, const Visit& visit) {
  while (!text.empty()) {
    visit(take_line(text));
  }
}

/// The place that is `relative` from `start` on.
[[nodiscard]] Position advanced(Position start, Position relative);

/// Takes time proportional to `offset`.
[[nodiscard]] Position position_at(std::string_view text, std::size_t offset);

/// The line that holds `begin`, underlined up to `end` or the line's end. A long line is cut to a
/// window, with `...` for what is left out, in time proportional to the window.
[[nodiscard]] Excerpt excerpt_at(std::string_view text, std::size_t begin, std::size_t end);

/// A diagnostic with both of the above.
[[nodiscard]] Diagnostic diagnose_at(Severity severity, std::string file, std::string_view text,
                                     std::size_t begin, std::size_t end, std::string message);

} // namespace abnf
