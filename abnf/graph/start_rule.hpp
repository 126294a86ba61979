// The default start rule.
#pragma once

#include <abnf/graph/rule_graph.hpp>

#include <optional>

namespace abnf {

/// That of `;@start`, else the rule that reaches the most rules, the first on a tie. Only the
/// grammar's own count.
[[nodiscard]] std::optional<RuleId> default_start_rule(const RuleGraph& graph);

/// The grammar's own rules that no other uses, or one of each cycle that no other uses, in the
/// order written. Copies of core rules and the lexer's rules are none.
[[nodiscard]] std::vector<RuleId> entry_rules(const RuleGraph& graph);

} // namespace abnf
