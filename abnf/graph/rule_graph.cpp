#include <abnf/graph/rule_graph.hpp>

#include <abnf/text/unicode.hpp>

namespace abnf {

std::optional<RuleId> RuleGraph::find(std::string_view name) const {
  const auto found = names.find(to_lower(name));
  return found == names.end() ? std::nullopt : std::optional(found->second);
}

} // namespace abnf
