// Diagnostics as data, and their rendering for a terminal.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace abnf {

enum class Severity : std::uint8_t { error, warning, note };

/// A place in a text. `offset` counts bytes from 0. Lines and columns count from 1, columns in
/// characters; `line` is 0 when there is no place.
struct Position {
  std::uint64_t offset = 0;
  std::uint64_t line = 0;
  std::uint64_t column = 0;
};

/// The line that a diagnostic points into (a part of it, if it is long), unescaped. The bytes from
/// `begin` to `end` are underlined.
struct Excerpt {
  std::string text;
  std::size_t begin = 0;
  std::size_t end = 0;
};

struct Diagnostic {
  Severity severity = Severity::error;
  std::string file;
  Position position;
  std::string message;
  Excerpt excerpt;
  std::vector<Diagnostic> notes;
};

enum class Color : std::uint8_t { never, always };

/// `FILE:LINE:COLUMN: error: message`, the line with a caret, then the notes; ends in a line feed.
/// Control characters are escaped.
[[nodiscard]] std::string render(const Diagnostic& diagnostic, Color color = Color::never);

} // namespace abnf
