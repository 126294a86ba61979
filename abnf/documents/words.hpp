// Names and English words in running text.
#pragma once

#include <abnf/text/unicode.hpp>

#include <algorithm>
#include <string_view>

namespace abnf {

/// The name that `text` starts with, or nothing.
[[nodiscard]] std::string_view leading_name(std::string_view text);

/// Every run of name characters that starts with a letter, as views of `text`.
[[nodiscard]] std::vector<std::string_view> names_in(std::string_view text);

/// Whether `word` is in the `list`, which has a space between its words.
[[nodiscard]] inline bool is_among(std::string_view word, std::string_view list) {
  for (std::size_t at = 0; at < list.size();) {
    const std::size_t end = std::min(list.find(' ', at), list.size());
    if (list.substr(at, end - at) == word) {
      return true;
    }
    at = end + 1;
  }
  return false;
}

/// The same for a word in any case, and a list in lower case.
[[nodiscard]] bool is_one_of(std::string_view word, std::string_view list);

/// Whether any name in `text` is.
[[nodiscard]] bool has_one_of(std::string_view text, std::string_view list);

/// An article, preposition, conjunction or the like: a sign of a sentence.
[[nodiscard]] bool is_function_word(std::string_view word);

} // namespace abnf
