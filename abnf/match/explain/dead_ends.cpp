#include <abnf/match/explain/dead_ends.hpp>

#include <abnf/recognise/input_reader.hpp>
#include <abnf/tables/plan.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace abnf {
namespace {

constexpr std::size_t max_notes = 2;

} // namespace

DeadEnds::DeadEnds(const Matcher& matcher)
    : graph_(matcher.shared_graph()), is_dead_end_(graph_->exprs.size(), false) {
  const RuleGraph& graph = *graph_;
  const ExprFlags matchable = matchable_exprs(
      graph, {matcher.start(), {}, domain_of(matcher.encoding()), Detail::verdict, {}});
  const RuleFlags used = used_rules(graph, matcher.start());
  const RuleFlags endless = endless_rules(graph);
  std::shared_ptr<RuleGraph> relaxed;
  for (const ExprId id : graph.exprs.ids()) {
    const Expr& expr = graph.exprs[id];
    const bool is_leaf = expr.children.empty() && expr.kind != ExprKind::reference;
    is_dead_end_[id] = used[expr.owner] && !matchable[id] &&
                       (is_leaf || (endless[expr.owner] && graph.rules[expr.owner].body == id));
    if (is_dead_end_[id]) {
      relaxed = relaxed ? relaxed : std::make_shared<RuleGraph>(graph);
      relaxed->exprs[id] = {ExprKind::range, false, expr.owner, no_id<RuleId>, 0, 0, {}, {},
                            expr.location};
    }
  }
  if (relaxed) {
    MatchOptions options;
    options.encoding = matcher.encoding();
    options.limits = matcher.limits();
    options.input_start = matcher.input_start();
    relaxed_.emplace(relaxed, matcher.start(), options);
  }
}

Diagnostic DeadEnds::note_on(ExprId id) const {
  const Expr& expr = graph_->exprs[id];
  const Rule& rule = graph_->rules[expr.owner];
  if (expr.kind == ExprKind::prose) {
    return note_on_prose(*graph_, id);
  }
  if (expr.kind == ExprKind::string || expr.kind == ExprKind::range) {
    return expr.location.diagnose(
        Severity::note,
        fmt::format("a match may need this value in {}, which no input in this encoding can hold",
                    rule.name));
  }
  return rule.location.diagnose(
      Severity::note,
      fmt::format("a match may need {}, which can match nothing: every way through it needs the "
                  "rule again",
                  rule.name));
}

std::vector<Diagnostic> DeadEnds::notes_for(std::string_view text, std::size_t reached) {
  if (relaxed_->matches(text) || relaxed_->settled_offset() < reached) {
    return {};
  }
  std::vector<ExprId> needed;
  const auto consider = [&](ExprId id) {
    if (id != no_id<ExprId> && is_dead_end_[id] && needed.size() < max_notes &&
        std::ranges::count(needed, id) == 0) {
      needed.push_back(id);
    }
  };
  MismatchReports& reports = relaxed_->reader().reports();
  const std::shared_ptr<const Outlook> outlook = reports.outlook();
  for (const ExprId wanted : outlook->wanted) {
    std::ranges::for_each(relaxed_->vocabulary().leaders(wanted), consider);
  }
  for (const StateId scan : needed.empty() ? reports.way_out() : std::vector<StateId>()) {
    const ExprId id = relaxed_->program().origins[scan].expr;
    if (id != no_id<ExprId>) {
      std::ranges::for_each(relaxed_->vocabulary().leaders(id), consider);
    }
  }
  std::vector<Diagnostic> notes;
  std::ranges::transform(needed, std::back_inserter(notes), [&](ExprId id) { return note_on(id); });
  return notes;
}

} // namespace abnf
