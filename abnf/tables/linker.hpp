#pragma once

#include <abnf/tables/program.hpp>

namespace abnf {

/// Works out how the procedures relate: turns recursive tail calls into jumps, and groups the
/// procedures that predict each other.
void link(Program& program);

} // namespace abnf
