#pragma once

#include <abnf/graph/rule_graph.hpp>
#include <abnf/text/text_writer.hpp>

namespace abnf {

/// The grammar's rules and their references, for Graphviz. Rules from elsewhere are dashed.
void print_rule_graph(const RuleGraph& graph, TextWriter& out);

} // namespace abnf
