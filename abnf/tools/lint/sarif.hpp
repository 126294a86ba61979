#pragma once

#include <abnf/lint/lint.hpp>

#include <span>
#include <string>

namespace abnf::tools {

/// One SARIF 2.1.0 log. `failures` are the grammars that could not be linted.
[[nodiscard]] std::string sarif_log(std::span<const Finding> findings,
                                    std::span<const Error> failures);

} // namespace abnf::tools
