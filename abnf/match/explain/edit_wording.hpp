#pragma once

#include <abnf/match/explain/samples.hpp>
#include <abnf/match/explain/units.hpp>

#include <span>

namespace abnf {

/// A piece of an input as a message names it: `"x"`, `'"'` or `a space`.
[[nodiscard]] std::string name_text(std::string_view text);

/// The `rivals` would do as well as `sample`, which is empty for a deletion.
[[nodiscard]] std::string describe_edit(std::string_view text, Stretch removed,
                                        const Sample& sample, std::span<const std::string> rivals);

} // namespace abnf
