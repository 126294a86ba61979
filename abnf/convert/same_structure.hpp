#pragma once

#include <abnf/graph/rule_graph.hpp>

namespace abnf {

/// What tells prose, or an undefined name, from others: for a pointer, the name that it points to.
[[nodiscard]] std::string gist_of(const Expr& prose);

/// Whether the rules, all that they reach and the directives on those are equal but for names.
[[nodiscard]] bool have_same_structure(const RuleGraph& old_graph, RuleId old_rule,
                                       const RuleGraph& new_graph, RuleId new_rule);

} // namespace abnf
