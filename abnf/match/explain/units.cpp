#include <abnf/match/explain/units.hpp>

#include <abnf/text/unicode.hpp>

#include <algorithm>

namespace abnf {
namespace {

constexpr std::size_t max_unit_size = 200;
constexpr std::size_t max_gap = 1000;

} // namespace

Stretch unit_at(std::string_view text, std::size_t at, Quotes quotes) {
  const std::string_view rest = text.substr(at, max_unit_size);
  if (rest.empty()) {
    return {at, at};
  }
  if (quotes == Quotes::as_strings && is_quote_mark(rest.front())) {
    for (std::size_t end = 1; end < rest.size() && rest[end] != '\n';
         end += rest[end] == '\\' ? 2U : 1U) {
      if (rest[end] == rest.front()) {
        return {at, at + end + 1};
      }
    }
  }
  const auto word =
      static_cast<std::size_t>(std::ranges::find_if_not(rest, is_word_byte) - rest.begin());
  return {at, at + std::max<std::size_t>(word, 1)};
}

Stretch unit_before(std::string_view text, std::size_t at, Quotes quotes) {
  std::size_t end = at;
  while (end > 0 && at - end < max_gap && is_white(text[end - 1])) {
    --end;
  }
  if (end == 0 || is_white(text[end - 1])) {
    return {end, end};
  }
  const std::size_t least = end - std::min(end, max_unit_size);
  if (quotes == Quotes::as_strings && is_quote_mark(text[end - 1])) {
    for (std::size_t after = end - 1; after > least && text[after - 1] != '\n'; --after) {
      const std::size_t begin = after - 1;
      if (text[begin] == text[end - 1] && (begin == 0 || text[begin - 1] != '\\')) {
        return {begin, end};
      }
    }
  }
  std::size_t begin = end - 1;
  while (begin > least && is_word_byte(text[begin]) && is_word_byte(text[begin - 1])) {
    --begin;
  }
  return {begin, end};
}

} // namespace abnf
