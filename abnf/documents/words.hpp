// Names and English words in running text.
#pragma once

#include <abnf/text/unicode.hpp>

#include <string_view>

namespace abnf {

/// The name that `text` starts with, or nothing.
[[nodiscard]] std::string_view leading_name(std::string_view text);

/// Every run of name characters that starts with a letter, as views of `text`.
[[nodiscard]] std::vector<std::string_view> names_in(std::string_view text);

/// Whether `word`, in any case, is one of the lower-case words in `list`, which spaces separate.
[[nodiscard]] bool is_one_of(std::string_view word, std::string_view list);

/// Whether any name in `text` is.
[[nodiscard]] bool has_one_of(std::string_view text, std::string_view list);

/// An article, preposition, conjunction or the like: a sign of a sentence.
[[nodiscard]] bool is_function_word(std::string_view word);

} // namespace abnf
