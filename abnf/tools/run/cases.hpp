// `--cases`.
#pragma once

#include <abnf/tools/run/coverage.hpp>
#include <abnf/tools/run/settings.hpp>
#include <abnf/tools/support/console.hpp>

#include <memory>

namespace abnf::tools {

/// Reports each case that fails, and returns a line of totals if any file was run. `rules` may be
/// absent if every case has a grammar, and `coverage` may be null.
[[nodiscard]] std::string run_cases(const std::optional<RuleSet>& rules,
                                    const RunSettings& settings, SharedCoverage* coverage,
                                    Console& console);

} // namespace abnf::tools
