#pragma once

#include <abnf/graph/rule_graph.hpp>

namespace abnf {

/// Fills in the directives of `graph`, whose rules are complete, and adds their faults.
void resolve_directives(RuleGraph& graph);

} // namespace abnf
