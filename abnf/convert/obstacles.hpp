// What a grammar says beyond its rules, and what it leaves unsaid.
#pragma once

#include <abnf/graph/analysis.hpp>

namespace abnf {

/// The first of the `reached` rules that a directive changes, with the directive's name.
[[nodiscard]] std::optional<std::pair<RuleId, std::string_view>>
find_directive(const RuleGraph& graph, const RuleFlags& reached);

/// Prose or a fault in the `reached` rules, other than under a repeat of none.
[[nodiscard]] std::optional<ExprId> find_prose(const RuleGraph& graph, const RuleFlags& reached,
                                               const ExprFlags& live);

} // namespace abnf
