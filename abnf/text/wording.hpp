// Pieces of messages: lists, counts and "did you mean".
#pragma once

#include <abnf/text/unicode.hpp>

#include <optional>
#include <span>

namespace abnf {

/// `a, b or c`. Past `most` words, the rest are counted: `a, b and 3 more`.
[[nodiscard]] std::string list_of(std::span<const std::string> words, std::string_view conjunction,
                                  std::size_t most = SIZE_MAX);

/// `1 error` or `3 errors`
[[nodiscard]] std::string count_of(std::uint64_t count, std::string_view noun);

/// Texts are compared by this many bytes.
inline constexpr std::size_t max_compared_length = 63;

/// Insertions, deletions, replacements and swaps of neighbours.
[[nodiscard]] std::size_t edit_distance(std::string_view from, std::string_view to);

/// The first of the `known` words that is nearest to `word`, if it could be a slip for that. Case
/// costs nothing.
[[nodiscard]] std::optional<std::string_view> nearest_word(std::string_view word,
                                                           std::span<const std::string_view> known);

} // namespace abnf
