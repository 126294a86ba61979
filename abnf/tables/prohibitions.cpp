#include <abnf/tables/prohibitions.hpp>

#include <abnf/text/failure.hpp>

#include <algorithm>
#include <map>

namespace abnf {
namespace {

/// Bans that reach each other's rules multiply.
constexpr std::size_t max_copied_exprs = 1'000'000;

} // namespace

CopiedRules::CopiedRules(const RuleGraph& original, const RuleGraph& written)
    : original_(original), written_(written) {
  graph_.rules = original.rules;
  graph_.exprs = original.exprs;
  graph_.directives = original.directives;
  graph_.directives.prohibitions.clear();
  for (const RuleId rule : original.rules.ids()) {
    original_rules_.add(rule);
  }
  for (const ExprId expr : original.exprs.ids()) {
    original_exprs_.add(expr);
  }
  for (const Prohibition& prohibition : original.directives.prohibitions) {
    // An earlier ban may have copied the place.
    for (const RuleId rule : graph_.rules.ids()) {
      if (original_rules_[rule] == prohibition.place) {
        apply(rule, prohibition.barred);
      }
    }
  }
}

bool CopiedRules::is_string(ExprId id) const {
  const Expr& expr = written_.exprs[original_exprs_[id]];
  return !(expr.kind == ExprKind::reference ? written_.exprs[written_.rules[expr.rule].body] : expr)
              .text.empty();
}

std::vector<ExprId> CopiedRules::open_references(RuleId rule) const {
  std::vector<ExprId> references;
  for (std::vector<ExprId> pending{graph_.rules[rule].body}; !pending.empty();) {
    const ExprId id = pending.back();
    pending.pop_back();
    const Expr& expr = graph_.exprs[id];
    references.insert(references.end(), expr.kind == ExprKind::reference ? 1 : 0, id);
    const std::vector<ExprId>& parts = expr.children;
    const auto is_bracket = [&](ExprId part) {
      return expr.kind == ExprKind::concatenation && is_string(part);
    };
    const auto first = std::ranges::find_if(parts, is_bracket) - parts.begin();
    const auto last = parts.rend() - std::find_if(parts.rbegin(), parts.rend(), is_bracket) - 1;
    for (std::ptrdiff_t at = 0; at < std::ssize(parts); ++at) {
      pending.insert(pending.end(), first < at && at < last ? 0 : 1,
                     parts[static_cast<std::size_t>(at)]);
    }
  }
  return references;
}

void CopiedRules::apply(RuleId place, std::span<const RuleId> barred) {
  const auto is_barred = [&](RuleId rule) {
    return std::ranges::count(barred, original_rules_[rule]) > 0;
  };
  // What the ban reaches, each with those that pass it on.
  std::map<RuleId, std::vector<RuleId>> users;
  for (std::vector<RuleId> pending{place}; !pending.empty();) {
    const RuleId rule = pending.back();
    pending.pop_back();
    for (const ExprId reference : open_references(rule)) {
      const RuleId used = graph_.exprs[reference].rule;
      pending.insert(pending.end(),
                     users.contains(used) || is_barred(used) || used == place ? 0 : 1, used);
      users[used].push_back(rule);
    }
  }
  std::map<RuleId, RuleId> copies{{place, place}};
  std::vector<RuleId> pending;
  for (const auto& [used, its_users] : users) {
    pending.insert(pending.end(), is_barred(used) ? 1 : 0, used);
  }
  while (!pending.empty()) {
    const RuleId used = pending.back();
    pending.pop_back();
    for (const RuleId user : users[used]) {
      if (!copies.contains(user)) {
        copies[user] = copy_rule(user);
        pending.push_back(user);
      }
    }
  }
  for (const auto& [rule, copy] : copies) {
    for (const ExprId id : open_references(copy)) {
      if (Expr& reference = graph_.exprs[id]; is_barred(reference.rule)) {
        reference.kind = ExprKind::prose;
        reference.rule = no_id<RuleId>;
      } else if (copies.contains(reference.rule)) {
        reference.rule = copies[reference.rule];
      }
    }
  }
}

RuleId CopiedRules::copy_rule(RuleId rule) {
  if (graph_.exprs.size() > original_.exprs.size() + max_copied_exprs) {
    throw Failure(ErrorKind::limit, ";@forbid passes the limit of 1000000 copied elements");
  }
  const RuleId copy = graph_.rules.add(Rule(graph_.rules[rule]));
  original_rules_.add(RuleId(original_rules_[rule]));
  graph_.rules[copy].body = copy_expr(graph_.rules[rule].body, copy);
  Directives& directives = graph_.directives;
  directives.longest.insert(directives.longest.end(),
                            std::ranges::count(directives.longest, rule) > 0 ? 1 : 0, copy);
  return copy;
}

ExprId CopiedRules::copy_expr(ExprId id, RuleId owner) {
  Expr copy = graph_.exprs[id];
  copy.owner = owner;
  for (ExprId& child : copy.children) {
    child = copy_expr(child, owner);
  }
  original_exprs_.add(ExprId(original_exprs_[id]));
  return graph_.exprs.add(std::move(copy));
}

ProgramSpec CopiedRules::widened(ProgramSpec spec) const {
  while (!spec.kept.empty() && spec.kept.size() < graph_.rules.size()) {
    const bool is_kept = spec.kept[original_rules_[id_at<RuleId>(spec.kept.size())]];
    spec.kept.add(is_kept);
  }
  return spec;
}

void CopiedRules::restore_ids(Program& program) const {
  const auto restore = [](auto& id, const auto& originals) {
    id = id == no_id<std::remove_reference_t<decltype(id)>> ? id : originals[id];
  };
  for (Origin& origin : program.origins) {
    restore(origin.expr, original_exprs_);
  }
  for (RuleCopy& scope : program.scopes) {
    restore(scope.rule, original_rules_);
    restore(scope.reference, original_exprs_);
  }
  for (Procedure& procedure : program.procedures) {
    restore(procedure.rule, original_rules_);
  }
  for (Mark& mark : program.marks) {
    const std::size_t tag = index_of(mark.tag);
    mark.tag = tag < graph_.rules.size()
                   ? tag_of(original_rules_[id_at<RuleId>(tag)])
                   : tag_of(original_, original_exprs_[id_at<ExprId>(tag - graph_.rules.size())]);
  }
}

} // namespace abnf
