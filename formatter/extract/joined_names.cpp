#include <formatter/extract/joined_names.hpp>

#include <abnf/syntax/built_in_rules.hpp>

#include <algorithm>

namespace abnf {

std::string label_of(const Source& source) {
  std::string label = std::filesystem::path(source.name()).stem().string();
  std::erase_if(label, [](char byte) { return !is_name_part(byte) || byte == '_'; });
  return label;
}

JoinedNames::JoinedNames(const RuleGraph& graph, const RuleFlags& needed, bool is_standard)
    : graph_(graph), is_standard_(is_standard), names_(graph.rules.size()) {
  const auto next_link = [&](RuleId rule) {
    const Expr& body = graph.exprs[graph.rules[rule].body];
    const bool is_pointer =
        body.kind == ExprKind::reference && body.location.text().starts_with('<');
    return is_pointer && to_lower(graph.rules[body.rule].name) == to_lower(graph.rules[rule].name)
               ? body.rule
               : rule;
  };
  for (const RuleId rule : graph.rules.ids()) {
    RuleId last = rule;
    for (std::size_t steps = 0; next_link(last) != last && steps < graph.rules.size(); ++steps) {
      last = next_link(last);
    }
    stand_ins_.add(next_link(last) == last ? last : rule);
  }
  // An undefined name must stay undefined, and not fall to another document's rule.
  for (const Expr& expr : graph.exprs) {
    if (expr.kind == ExprKind::broken && needed[expr.owner]) {
      taken_.insert(to_lower(expr.location.text()));
    }
  }
  // The rules that a user can name keep their names, the grammar's own before all others.
  for (const bool is_named : {true, false}) {
    for (const RuleId rule : graph.rules.ids()) {
      const bool keeps_name = graph.rules[rule].origin != RuleOrigin::built_in &&
                              graph.find(graph.rules[rule].name) == rule;
      if (needed[rule] && keeps_name == is_named) {
        name(rule);
      }
    }
  }
}

void JoinedNames::name(RuleId id) {
  const Rule& rule = graph_.rules[id];
  std::string& chosen = names_[stand_ins_[id]];
  if (!chosen.empty()) {
    return;
  }
  std::string wish = rule.name;
  if (is_standard_) {
    std::ranges::replace(wish, '_', '-');
  }
  if (taken_.contains(to_lower(wish)) ||
      (rule.origin == RuleOrigin::library && is_core_rule(wish))) {
    wish += "-" + (rule.origin == RuleOrigin::built_in ? "core"
                   : rule.is_own()                     ? "2"
                                                       : label_of(*rule.location.source));
  }
  chosen = claim(wish);
}

std::string JoinedNames::claim(const std::string& wish) {
  std::string name = wish;
  for (std::size_t number = 2; !taken_.insert(to_lower(name)).second; ++number) {
    name = wish + "-" + std::to_string(number);
  }
  return name;
}

bool JoinedNames::is_written(RuleId rule) const {
  return stand_ins_[rule] == rule && !names_[rule].empty() &&
         (graph_.rules[rule].origin != RuleOrigin::built_in || !is_core_rule(names_[rule]));
}

} // namespace abnf
