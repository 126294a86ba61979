// `--cases`.
#pragma once

#include <abnf/graph/loader.hpp>
#include <abnf/tools/run/settings.hpp>
#include <abnf/tools/support/console.hpp>

#include <memory>

namespace abnf::tools {

/// Reports each case that fails, then the totals. `graph` may be null if every case has a grammar.
void run_cases(const std::shared_ptr<const RuleGraph>& graph, const RunSettings& settings,
               Console& console);

} // namespace abnf::tools
