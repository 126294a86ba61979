#pragma once

#include <abnf/tables/program.hpp>

namespace abnf {

/// Rebuilds `procedure` so that it ends only where the next character could not continue it. The
/// program is not yet linked, and the procedure reaches no left recursion.
void keep_longest_matches(Program& program, ProcedureId procedure);

} // namespace abnf
