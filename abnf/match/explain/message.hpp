// A mismatch as an error: what was found, in whole words, or in binary input as a byte.
#pragma once

#include <abnf/match/explain/units.hpp>
#include <abnf/match/matcher.hpp>
#include <abnf/text/input_window.hpp>
#include <abnf/text/result.hpp>

namespace abnf {

/// Whether lines, columns and words would mean nothing to the user near `offset`.
[[nodiscard]] bool is_binary(const InputView& input, std::uint64_t offset, Encoding encoding);

/// The word at which `input` stopped matching, as offsets into its bytes.
[[nodiscard]] Stretch found_word(const Mismatch& mismatch, const InputView& input);

/// `matcher` has just refused `input`, and may read it again if it `is_whole`.
[[nodiscard]] Error error_for(const Mismatch& mismatch, Matcher& matcher, const InputView& input,
                              bool is_whole, std::string_view name);

} // namespace abnf
