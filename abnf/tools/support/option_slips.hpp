// What a mistyped option was meant to be.
#pragma once

#include <abnf/tools/support/command_line.hpp>

#include <optional>
#include <span>

namespace abnf::tools {

/// The one of `known` that `word` is a slip for, or the only one that it is the start of.
[[nodiscard]] std::optional<std::string_view> meant_word(std::string_view word,
                                                         std::span<const std::string_view> known);

[[noreturn]] void fail_on_unknown_option(std::string_view word, std::span<const Option> options);

/// For a long option that was given one dash. Fails unless `word` also makes sense as short
/// options, as `-text` does; it then keeps that meaning, and a warning is returned.
[[nodiscard]] std::optional<std::string> check_dashes(std::string_view word,
                                                      std::span<const Option> options);

} // namespace abnf::tools
