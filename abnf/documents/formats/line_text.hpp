// The parts of a line of markup. Each result is a view into the argument, even when it is empty.
#pragma once

#include <abnf/documents/words.hpp>
#include <abnf/text/source.hpp>

#include <algorithm>
#include <string_view>
#include <vector>

namespace abnf {

inline constexpr std::string_view markup_spaces = " \t\r\n\f";

[[nodiscard]] inline std::string_view without_leading(std::string_view text,
                                                      std::string_view bytes = markup_spaces) {
  return text.substr(std::min(text.find_first_not_of(bytes), text.size()));
}

[[nodiscard]] inline std::string_view without_outer(std::string_view text,
                                                    std::string_view bytes = markup_spaces) {
  text = without_leading(text, bytes);
  return text.substr(0, text.find_last_not_of(bytes) + 1);
}

[[nodiscard]] inline bool has_part(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

struct Halves {
  std::string_view before;
  std::string_view after;
  bool is_split = false;
};

/// What stands around the first `separator`, without outer white space.
[[nodiscard]] inline Halves split_at(std::string_view text, std::string_view separator) {
  const std::size_t at = text.find(separator);
  if (at == std::string_view::npos) {
    return {without_outer(text), text.substr(text.size()), false};
  }
  return {without_outer(text.substr(0, at)), without_outer(text.substr(at + separator.size())),
          true};
}

/// Views into a source's text, without their line ends.
using TextLines = std::vector<std::string_view>;

[[nodiscard]] inline TextLines text_lines(const Source& source) {
  TextLines lines;
  for (const Span line : source.lines()) {
    lines.push_back(source.text(line));
  }
  return lines;
}

} // namespace abnf
