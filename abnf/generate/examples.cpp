#include <abnf/generate/examples.hpp>

#include <abnf/generate/variations.hpp>

namespace abnf {

Examples::Examples(const std::shared_ptr<const RuleGraph>& graph, std::span<const RuleId> rules,
                   const Limits& limits)
    : shortest_(*graph) {
  if (graph->directives.token || !graph->directives.longest.empty()) {
    probe_.emplace(graph, rules, MatchOptions{shortest_.spelling().encoding(), {}, limits, {}});
  }
}

std::optional<std::string> Examples::of(RuleId rule) {
  constexpr int max_tries = 300;
  if (shortest_.size(rule) > max_size) {
    return std::nullopt;
  }
  std::optional<std::string> text{std::in_place};
  shortest_.append(*text, shortest_.graph().rules[rule].body);
  if (!probe_ || probe_->at(rule).matches(*text)) {
    return text;
  }
  Variations variations(shortest_, rule);
  for (int tries = 0; tries < max_tries; ++tries) {
    text = variations.next();
    if (!text || probe_->at(rule).matches(*text)) {
      return text;
    }
  }
  return std::nullopt;
}

} // namespace abnf
