// Files, texts and lines, shared out among the workers.
#pragma once

#include <abnf/tools/run/coverage.hpp>
#include <abnf/tools/run/settings.hpp>
#include <abnf/tools/support/console.hpp>

namespace abnf::tools {

/// `coverage` may be null.
void run_inputs(const Grammar& grammar, const RunSettings& settings, SharedCoverage* coverage,
                Console& console);

} // namespace abnf::tools
