#include <abnf/graph/analysis.hpp>

#include <abnf/text/unicode.hpp>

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

using Exprs = std::span<const ExprId>;

Exprs::iterator first_required(Exprs children, const ExprFlags& nullable) {
  return std::ranges::find_if(children, [&](ExprId child) { return !nullable[child]; });
}

/// The children that a match of `expr` can begin with.
Exprs leading_children(const Expr& expr, const ExprFlags& nullable) {
  const Exprs children = expr.children;
  if (expr.kind != ExprKind::concatenation) {
    return expr.kind == ExprKind::repetition && expr.max == 0 ? Exprs() : children;
  }
  const auto required = first_required(children, nullable);
  return required == children.end() ? children : Exprs(children.begin(), required + 1);
}

/// The children that can make up a whole match of `expr`.
Exprs sole_children(const Expr& expr, const ExprFlags& nullable) {
  const Exprs children = expr.children;
  if (expr.kind == ExprKind::repetition) {
    return expr.max > 0 && (expr.min <= 1 || nullable[children.front()]) ? children : Exprs();
  }
  const auto required = first_required(children, nullable);
  if (expr.kind != ExprKind::concatenation || required == children.end()) {
    return children;
  }
  const Exprs rest(required + 1, children.end());
  return first_required(rest, nullable) == rest.end() ? Exprs(required, 1) : Exprs();
}

/// An arc for each reference that `children_of` leads to from its rule's body.
template <class Children>
Digraph references_along(const RuleGraph& graph, const Children& children_of) {
  Digraph references{graph.rules.size(), {}};
  std::vector<ExprId> pending =
      graph.rules | ranges::views::transform(&Rule::body) | ranges::to_vector;
  while (!pending.empty()) {
    const Expr& expr = graph.exprs[pending.back()];
    pending.pop_back();
    if (expr.kind == ExprKind::reference) {
      references.arcs.push_back({index_of(expr.owner), index_of(expr.rule)});
    }
    const Exprs children = children_of(expr);
    pending.insert(pending.end(), children.begin(), children.end());
  }
  return references;
}

} // namespace

Users::Users(const RuleGraph& graph)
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
      const bool is_last = missing[user] == 1;
      missing[user] -= missing[user] > 0 ? 1U : 0U;
      if (is_last) {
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

RuleFlags users_of(const RuleGraph& graph, std::span<const RuleId> targets) {
  Digraph uses = reference_digraph(graph);
  for (Arc& arc : uses.arcs) {
    std::swap(arc.from, arc.to);
  }
  return reachable_rules(uses, targets);
}

RuleFlags used_rules(const RuleGraph& graph, RuleId start) {
  std::vector<RuleId> roots =
      graph.has_two_levels(start) ? graph.directives.lexer_rules() : std::vector<RuleId>();
  roots.push_back(start);
  return reachable_rules(graph, roots);
}

Digraph leading_digraph(const RuleGraph& graph, const ExprFlags& nullable) {
  return references_along(graph,
                          [&](const Expr& expr) { return leading_children(expr, nullable); });
}

std::bitset<0x80> first_characters(const RuleGraph& graph, RuleId rule) {
  const ExprFlags nullable = nullable_exprs(graph);
  std::bitset<0x80> characters;
  RuleFlags seen(graph.rules.size(), false);
  for (std::vector pending{graph.rules[rule].body}; !pending.empty();) {
    const Expr& expr = graph.exprs[pending.back()];
    pending.pop_back();
    std::ranges::copy(leading_children(expr, nullable), std::back_inserter(pending));
    if (expr.kind == ExprKind::reference && !seen[expr.rule]) {
      seen[expr.rule] = true;
      pending.push_back(graph.rules[expr.rule].body);
    }
    for (char32_t value = 0; value < characters.size(); ++value) {
      characters[value] =
          characters[value] ||
          (expr.kind == ExprKind::range && expr.min <= value && value <= expr.max) ||
          (!expr.text.empty() && lower_case(expr.text.front()) == lower_case(value));
    }
  }
  return characters;
}

RuleFlags rules_of_grammar(const RuleGraph& graph) {
  std::vector<RuleId> own;
  for (const RuleId rule : graph.rules.ids()) {
    if (graph.rules[rule].is_own()) {
      own.push_back(rule);
    }
  }
  if (const auto wanted = graph.files ? graph.find(graph.files->wanted_rule) : std::nullopt) {
    own.push_back(*wanted);
  }
  return reachable_rules(graph, own);
}

std::optional<RuleId> rule_named_by(const RuleGraph& graph, const Expr& prose) {
  const std::string_view text = prose.location.text();
  const std::optional<RuleId> rule =
      text.size() > 2 ? graph.find(text.substr(1, text.size() - 2)) : std::nullopt;
  return rule == prose.owner ? std::nullopt : rule;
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
  const RuleFlags counts = rules_of_grammar(graph);
  return std::ranges::any_of(graph.exprs,
                             [&](const Expr& expr) { return counts[expr.owner] && is_wide(expr); })
             ? Encoding::utf8
             : Encoding::bytes;
}

Digraph sole_reference_digraph(const RuleGraph& graph, const ExprFlags& nullable) {
  return references_along(graph, [&](const Expr& expr) { return sole_children(expr, nullable); });
}

RuleFlags endless_rules(const RuleGraph& graph) {
  // Prose and faults stand for something that is meant to match.
  const auto any_leaf = [](const Expr&) { return true; };
  const ExprFlags productive = derives_only(graph, any_leaf);
  Digraph stuck{graph.rules.size(), {}};
  for (const ExprId id : graph.exprs.ids()) {
    if (const Expr& expr = graph.exprs[id]; expr.kind == ExprKind::reference && !productive[id]) {
      stuck.arcs.push_back({index_of(expr.owner), index_of(expr.rule)});
    }
  }
  RuleFlags endless(graph.rules.size(), false);
  if (stuck.arcs.empty()) {
    return endless;
  }
  // A rule is to blame only if it would stay so with every other cycle mended.
  const std::vector<std::uint32_t> cycle = strong_components(stuck).component;
  RuleGraph mended = graph;
  for (Expr& expr : mended.exprs) {
    if (expr.kind == ExprKind::reference &&
        cycle[index_of(expr.owner)] != cycle[index_of(expr.rule)]) {
      expr.kind = ExprKind::prose;
    }
  }
  const ExprFlags productive_alone = derives_only(mended, any_leaf);
  for (const RuleId rule : graph.rules.ids()) {
    endless[rule] = !productive_alone[graph.rules[rule].body];
  }
  return endless;
}

RuleFlags cyclic_rules(const RuleGraph& graph, const ExprFlags& nullable) {
  RuleFlags cyclic;
  for (const bool on_cycle : strong_components(sole_reference_digraph(graph, nullable)).on_cycle) {
    cyclic.add(on_cycle);
  }
  return cyclic;
}

} // namespace abnf
