#include <abnf/graph/rule_graph.hpp>

#include <abnf/text/unicode.hpp>

namespace abnf {

std::vector<RuleId> Directives::lexer_rules() const {
  std::vector<RuleId> rules = skips;
  if (token) {
    rules.push_back(*token);
  }
  for (const Exclusion& exclusion : exclusions) {
    rules.push_back(exclusion.barred);
  }
  return rules;
}

std::optional<RuleId> RuleGraph::find(std::string_view name) const {
  const auto found = names.find(to_lower(name));
  return found == names.end() ? std::nullopt : std::optional(found->second);
}

} // namespace abnf
