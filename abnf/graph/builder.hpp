// Syntax trees to a rule graph.
#pragma once

#include <abnf/graph/rule_graph.hpp>

namespace abnf {

/// Faults come in the order of files and positions.
[[nodiscard]] RuleGraph build_rule_graph(GrammarFiles files, Strictness strictness);

} // namespace abnf
