// The default start rule.
#pragma once

#include <abnf/graph/rule_graph.hpp>

#include <optional>

namespace abnf {

/// That of `;@start`, else the rule that reaches the most rules, the first on a tie. Only the
/// grammar's own count.
[[nodiscard]] std::optional<RuleId> default_start_rule(const RuleGraph& graph);

} // namespace abnf
