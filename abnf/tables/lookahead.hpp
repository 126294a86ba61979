#pragma once

#include <abnf/tables/program.hpp>

namespace abnf {

/// Builds the alphabet, and each state's set of the classes that can come next in some context.
/// The set of a scan is exact; the others may be too large, since they only prune.
void compute_lookahead(Program& program);

} // namespace abnf
