// The lines of a file that an include asks for.
#pragma once

#include <abnf/documents/formats/line_text.hpp>

#include <optional>

namespace abnf {

/// What is empty does not narrow the choice.
struct LineChoice {
  /// A text on the line where the choice starts or ends.
  struct Marker {
    std::string_view text;
    bool is_included = false;
  };
  Marker start;
  Marker end;
  /// Such as `1,3,5-10,20-`, counted from 1 in what the markers leave.
  std::string numbers;
};

/// In the file's order. Nothing when a marker is not there, or no line has one of the numbers.
[[nodiscard]] std::optional<TextLines> choose_lines(const Source& file, const LineChoice& choice);

/// The number that `text` is, or `otherwise`.
[[nodiscard]] std::size_t line_number_or(std::string_view text, std::size_t otherwise);

} // namespace abnf
