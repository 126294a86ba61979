#pragma once

#include <abnf/formatter.hpp>

#include <string_view>

namespace abnf {

/// The line end to write in the result for `text`.
[[nodiscard]] inline std::string_view line_end_for(std::string_view text, Newline choice) {
  if (choice != Newline::keep) {
    return choice == Newline::lf ? "\n" : "\r\n";
  }
  const std::size_t first = text.find_first_of("\r\n");
  if (first == std::string_view::npos || text[first] == '\n') {
    return "\n";
  }
  return text.substr(first).starts_with("\r\n") ? "\r\n" : "\r";
}

} // namespace abnf
