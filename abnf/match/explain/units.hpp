// Any text, cut as a person would: into words, quoted strings and single marks. No grammar is
// asked, so a cut is only a place that is worth trying.
#pragma once

#include <cstddef>
#include <string_view>

namespace abnf {

/// Bytes of a text.
struct Stretch {
  std::size_t begin = 0;
  std::size_t end = 0;

  [[nodiscard]] std::size_t size() const { return end - begin; }
  [[nodiscard]] std::string_view in(std::string_view text) const {
    return text.substr(begin, end - begin);
  }
  auto operator<=>(const Stretch&) const = default;
};

enum class Quotes : bool { as_marks, as_strings };

/// Empty at the end of the text.
[[nodiscard]] Stretch unit_at(std::string_view text, std::size_t at, Quotes quotes);
/// The last one that ends by `at` and is not white space. Empty if there is none nearby.
[[nodiscard]] Stretch unit_before(std::string_view text, std::size_t at, Quotes quotes);

[[nodiscard]] constexpr bool is_quote_mark(char byte) {
  return byte == '"' || byte == '\'' || byte == '`';
}

/// The bracket or quote that `closer` closes, or 0.
[[nodiscard]] constexpr char opener_of(char closer) {
  constexpr std::string_view pairs = ")(][}{><";
  const std::size_t at = pairs.find(closer);
  return is_quote_mark(closer) ? closer : at < pairs.size() && at % 2 == 0 ? pairs[at + 1] : '\0';
}

} // namespace abnf
