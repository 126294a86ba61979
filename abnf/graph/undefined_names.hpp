// Faults for names that no rule has, each with the likeliest reason.
#pragma once

#include <abnf/graph/rule_graph.hpp>
#include <abnf/syntax/syntax_tree.hpp>

#include <span>

namespace abnf {

/// Adds a fault to `graph` for each rule's first use of each name. `uses` is grouped by rule.
void report_undefined_names(RuleGraph& graph, std::span<const ExprId> uses);

} // namespace abnf
