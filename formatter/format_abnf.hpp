#pragma once

#include <abnf/formatter.hpp>
#include <abnf/text/budget.hpp>

namespace abnf {

/// `format_abnf` as a part of a larger job, whose clock is running. Throws a `Failure`.
[[nodiscard]] std::string format_rules(std::string_view text, const FormatOptions& options,
                                       std::string_view name, Budget& budget);

} // namespace abnf
