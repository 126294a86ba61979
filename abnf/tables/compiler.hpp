#pragma once

#include <abnf/tables/program.hpp>
#include <abnf/tables/program_spec.hpp>

namespace abnf {

/// Compiles what the spec's start rule reaches. Throws a `Failure` when the tables would be too
/// large.
[[nodiscard]] Program compile(const RuleGraph& graph, const ProgramSpec& spec);

} // namespace abnf
