// `--cases`.
#pragma once

#include <abnf/graph/loader.hpp>
#include <abnf/tools/run/coverage.hpp>
#include <abnf/tools/run/settings.hpp>
#include <abnf/tools/support/console.hpp>

#include <memory>

namespace abnf::tools {

/// Reports each case that fails, and returns a line of totals if any file was run. `graph` may be
/// null if every case has a grammar, and `coverage` may be null.
[[nodiscard]] std::string run_cases(const std::shared_ptr<const RuleGraph>& graph,
                                    const RunSettings& settings, Coverage* coverage,
                                    Report& report);

} // namespace abnf::tools
