// Places in any bytes, without a table of lines. Lines end in LF, CRLF or CR, and a byte that is
// not UTF-8 counts as one character. Offsets past the end stand for the end.
#pragma once

#include <abnf/text/diagnostic.hpp>

#include <cstddef>
#include <string>
#include <string_view>

namespace abnf {

[[nodiscard]] std::size_t count_characters(std::string_view text);

/// Takes time proportional to `offset`.
[[nodiscard]] Position position_at(std::string_view text, std::size_t offset);

/// The line that holds `begin`, underlined up to `end` or the line's end. A long line is cut to a
/// window, with `...` for what is left out, in time proportional to the window.
[[nodiscard]] Excerpt excerpt_at(std::string_view text, std::size_t begin, std::size_t end);

/// A diagnostic with both of the above.
[[nodiscard]] Diagnostic diagnose_at(Severity severity, std::string file, std::string_view text,
                                     std::size_t begin, std::size_t end, std::string message);

} // namespace abnf
