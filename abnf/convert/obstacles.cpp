#include <abnf/convert/obstacles.hpp>

namespace abnf {

std::optional<std::pair<RuleId, std::string_view>> find_directive(const RuleGraph& graph,
                                                                  const RuleFlags& reached) {
  for (const RuleId rule : graph.rules.ids()) {
    if (reached[rule] && graph.has_two_levels(rule)) {
      return std::pair(rule, ";@token");
    }
  }
  for (const RuleId rule : graph.directives.longest) {
    if (reached[rule]) {
      return std::pair(rule, ";@longest");
    }
  }
  for (const Prohibition& prohibition : graph.directives.prohibitions) {
    if (reached[prohibition.place]) {
      return std::pair(prohibition.place, ";@forbid");
    }
  }
  return std::nullopt;
}

std::optional<ExprId> find_prose(const RuleGraph& graph, const RuleFlags& reached,
                                 const ExprFlags& live) {
  for (const ExprId id : graph.exprs.ids()) {
    const Expr& expr = graph.exprs[id];
    if ((expr.kind == ExprKind::prose || expr.kind == ExprKind::broken) && live[id] &&
        reached[expr.owner]) {
      return id;
    }
  }
  return std::nullopt;
}

} // namespace abnf
