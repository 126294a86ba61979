#include <abnf/graph/analysis.hpp>

#include <range/v3/range/conversion.hpp>
#include <range/v3/view/transform.hpp>

#include <algorithm>

namespace abnf {
namespace {

/// How many of the things that `expr` is made of must hold before it does. A leaf that does not
/// hold waits for one that never comes.
std::size_t requirements(const Expr& expr, const std::function<bool(const Expr&)>& accepts) {
  switch (expr.kind) {
  case ExprKind::concatenation:
    return expr.children.size();
  case ExprKind::repetition:
    return expr.min == 0 ? 0 : 1;
  case ExprKind::alternation:
  case ExprKind::reference:
    return 1;
  default:
    return accepts(expr) ? 0 : 1;
  }
}

/// What is made of each expression, as linked lists: its parent, or for a rule's body, the
/// references to the rule. A reference has no children, so it is in one list only.
struct Users {
  IdVector<ExprId, ExprId> first;
  IdVector<ExprId, ExprId> next;

  explicit Users(const RuleGraph& graph)
      : first(graph.exprs.size(), no_id<ExprId>), next(graph.exprs.size(), no_id<ExprId>) {
    for (const ExprId id : graph.exprs.ids()) {
      const Expr& expr = graph.exprs[id];
      for (const ExprId child : expr.children) {
        first[child] = id;
      }
      if (expr.kind == ExprKind::reference) {
        next[id] = std::exchange(first[graph.rules[expr.rule].body], id);
      }
    }
  }
};

/// The children that can make up a whole match of `expr`.
std::vector<ExprId> sole_children(const Expr& expr, const ExprFlags& nullable) {
  if (expr.kind == ExprKind::repetition) {
    const bool once_is_enough = expr.max > 0 && (expr.min <= 1 || nullable[expr.children.front()]);
    return once_is_enough ? expr.children : std::vector<ExprId>();
  }
  if (expr.kind != ExprKind::concatenation) {
    return expr.children;
  }
  std::vector<ExprId> required = expr.children;
  std::erase_if(required, [&](ExprId child) { return nullable[child]; });
  if (required.empty()) {
    return expr.children;
  }
  return required.size() == 1 ? required : std::vector<ExprId>();
}

} // namespace

ExprFlags derives_only(const RuleGraph& graph, const std::function<bool(const Expr&)>& accepts) {
  const Users users(graph);
  IdVector<ExprId, std::size_t> missing;
  std::vector<ExprId> pending;
  for (const Expr& expr : graph.exprs) {
    const ExprId id = missing.add(requirements(expr, accepts));
    if (missing[id] == 0) {
      pending.push_back(id);
    }
  }
  ExprFlags holds(graph.exprs.size(), false);
  while (!pending.empty()) {
    const ExprId id = pending.back();
    pending.pop_back();
    holds[id] = true;
    for (ExprId user = users.first[id]; user != no_id<ExprId>; user = users.next[user]) {
      if (missing[user] > 0 && --missing[user] == 0) {
        pending.push_back(user);
      }
    }
  }
  return holds;
}

ExprFlags nullable_exprs(const RuleGraph& graph) {
  return derives_only(
      graph, [](const Expr& leaf) { return leaf.kind == ExprKind::string && leaf.text.empty(); });
}

ExprFlags productive_exprs(const RuleGraph& graph) {
  return derives_only(graph, [](const Expr& leaf) {
    return leaf.kind == ExprKind::string || leaf.kind == ExprKind::range;
  });
}

Digraph reference_digraph(const RuleGraph& graph) {
  Digraph references{graph.rules.size(), {}};
  for (const Expr& expr : graph.exprs) {
    if (expr.kind == ExprKind::reference) {
      references.arcs.push_back({index_of(expr.owner), index_of(expr.rule)});
    }
  }
  for (const RuleId rule : graph.rules.ids()) {
    for (const RuleId mentioned : graph.rules[rule].mentions) {
      references.arcs.push_back({index_of(rule), index_of(mentioned)});
    }
  }
  return references;
}

RuleFlags reachable_rules(const RuleGraph& graph, std::span<const RuleId> roots) {
  return reachable_rules(reference_digraph(graph), roots);
}

RuleFlags reachable_rules(const Digraph& arcs, std::span<const RuleId> roots) {
  const auto vertices = roots | ranges::views::transform(index_of<RuleId>) | ranges::to_vector;
  RuleFlags reached;
  for (const bool is_reached : reachable_from(arcs, vertices)) {
    reached.add(is_reached);
  }
  return reached;
}

RuleFlags used_rules(const RuleGraph& graph, RuleId start) {
  std::vector<RuleId> roots =
      graph.has_two_levels(start) ? graph.directives.lexer_rules() : std::vector<RuleId>();
  roots.push_back(start);
  return reachable_rules(graph, roots);
}

Digraph leading_digraph(const RuleGraph& graph, const ExprFlags& nullable) {
  Digraph leading{graph.rules.size(), {}};
  std::vector<ExprId> pending =
      graph.rules | ranges::views::transform(&Rule::body) | ranges::to_vector;
  while (!pending.empty()) {
    const Expr& expr = graph.exprs[pending.back()];
    pending.pop_back();
    if (expr.kind == ExprKind::reference) {
      leading.arcs.push_back({index_of(expr.owner), index_of(expr.rule)});
    }
    for (const ExprId child : expr.children) {
      if (expr.kind != ExprKind::repetition || expr.max > 0) {
        pending.push_back(child);
      }
      if (expr.kind == ExprKind::concatenation && !nullable[child]) {
        break;
      }
    }
  }
  return leading;
}

Encoding default_encoding(const RuleGraph& graph) {
  if (graph.directives.encoding != Encoding::automatic) {
    return graph.directives.encoding;
  }
  const auto is_wide = [](const Expr& expr) {
    return expr.kind == ExprKind::range
               ? expr.max > 0xFF
               : std::ranges::any_of(expr.text, [](char32_t value) { return value > 0xFF; });
  };
  // Of a library, only what the grammar takes from it counts.
  std::vector<RuleId> own;
  for (const RuleId rule : graph.rules.ids()) {
    if (graph.rules[rule].is_own()) {
      own.push_back(rule);
    }
  }
  const RuleFlags counts = reachable_rules(graph, own);
  return std::ranges::any_of(graph.exprs,
                             [&](const Expr& expr) { return counts[expr.owner] && is_wide(expr); })
             ? Encoding::utf8
             : Encoding::bytes;
}

RuleFlags cyclic_rules(const RuleGraph& graph, const ExprFlags& nullable) {
  Digraph derives_alone{graph.exprs.size(), {}};
  for (const ExprId id : graph.exprs.ids()) {
    const Expr& expr = graph.exprs[id];
    if (expr.kind == ExprKind::reference) {
      derives_alone.arcs.push_back({index_of(id), index_of(graph.rules[expr.rule].body)});
    }
    for (const ExprId child : sole_children(expr, nullable)) {
      derives_alone.arcs.push_back({index_of(id), index_of(child)});
    }
  }
  const std::vector<bool> on_cycle = strong_components(derives_alone).on_cycle;
  RuleFlags cyclic;
  for (const Rule& rule : graph.rules) {
    cyclic.add(on_cycle[index_of(rule.body)]);
  }
  return cyclic;
}

} // namespace abnf
