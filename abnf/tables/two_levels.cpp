#include <abnf/tables/two_levels.hpp>

#include <abnf/graph/analysis.hpp>

#include <algorithm>
#include <map>
#include <tuple>

namespace abnf {
namespace {

RuleGraph copy_rules(const RuleGraph& graph) {
  RuleGraph copy;
  copy.rules = graph.rules;
  copy.exprs = graph.exprs;
  copy.directives = graph.directives;
  return copy;
}

void make_terminal(Expr& expr, Value terminal) {
  expr.kind = ExprKind::range;
  expr.min = expr.max = terminal;
  expr.text.clear();
  expr.children.clear();
}

} // namespace

TwoLevels::TwoLevels(const RuleGraph& graph, std::span<const RuleId> roots)
    : syntactic_(copy_rules(graph)), lexical_(copy_rules(graph)) {
  const RuleFlags& is_lexical = graph.directives.lexical;
  const RuleFlags reached = reachable_rules(graph, roots);
  RuleFlags is_named(graph.rules.size(), false);
  std::map<std::tuple<std::u32string_view, bool, std::uint64_t, std::uint64_t>, Value> literals;
  for (const ExprId id : graph.exprs.ids()) {
    const Expr& expr = graph.exprs[id];
    if (is_lexical[expr.owner] || !reached[expr.owner]) {
      // Never compiled. Without its references, it cannot make a rule look shared or recursive.
      syntactic_.exprs[id] =
          Expr{ExprKind::prose, false, expr.owner, no_id<RuleId>, 0, 0, {}, {}, {}};
    } else if (expr.kind == ExprKind::reference) {
      is_named[expr.rule] = true;
    } else if (expr.kind == ExprKind::range || !expr.text.empty()) {
      const auto [known, is_new] =
          literals.try_emplace({expr.text, expr.ignores_case, expr.min, expr.max});
      if (is_new) {
        Expr body = expr;
        body.owner = id_at<RuleId>(lexical_.rules.size());
        Rule rule;
        rule.body = lexical_.exprs.add(std::move(body));
        known->second = add_terminal(lexical_.rules.add(std::move(rule)));
      }
      make_terminal(syntactic_.exprs[id], known->second);
    }
  }
  for (const RuleId rule : graph.rules.ids()) {
    if (is_lexical[rule] && is_named[rule]) {
      make_terminal(syntactic_.exprs[graph.rules[rule].body], add_terminal(rule));
    }
  }
}

Value TwoLevels::add_terminal(RuleId rule) {
  Terminal terminal{rule, {}};
  for (const Exclusion& exclusion : lexical_.directives.exclusions) {
    if (exclusion.rule == rule) {
      terminal.excluded.push_back(exclusion.barred);
    }
  }
  terminals_.push_back(std::move(terminal));
  return static_cast<Value>(terminals_.size() - 1);
}

ProgramSpec TwoLevels::lexer_spec(Domain domain) const {
  std::vector<RuleId> roots = lexical_.directives.skips;
  for (const Terminal& terminal : terminals_) {
    roots.push_back(terminal.rule);
    roots.insert(roots.end(), terminal.excluded.begin(), terminal.excluded.end());
  }
  std::ranges::sort(roots);
  roots.erase(std::unique(roots.begin(), roots.end()), roots.end());
  std::erase(roots, *lexical_.directives.token);
  return {*lexical_.directives.token, std::move(roots), domain, Detail::verdict, {}};
}

} // namespace abnf
