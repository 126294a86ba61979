#include <abnf/match/probe.hpp>

namespace abnf {

Probe::Probe(std::shared_ptr<const RuleGraph> graph, std::span<const RuleId> rules,
             MatchOptions options)
    : graph_(std::move(graph)), roots_(graph_->rules.size()) {
  std::array<std::vector<RuleId>, 2> levels;
  for (const RuleId rule : rules) {
    std::vector<RuleId>& level = levels.at(graph_->has_two_levels(rule) ? 1 : 0);
    roots_[rule] = static_cast<std::uint32_t>(level.size());
    level.push_back(rule);
  }
  for (std::size_t level = 0; level < levels.size(); ++level) {
    if (!levels[level].empty()) {
      options.other_starts.assign(levels[level].begin() + 1, levels[level].end());
      matchers_[level].emplace(graph_, levels[level].front(), options);
    }
  }
}

Matcher& Probe::at(RuleId rule) {
  Matcher& matcher = *matchers_.at(graph_->has_two_levels(rule) ? 1 : 0);
  matcher.select_start(roots_[rule]);
  return matcher;
}

std::uint64_t Probe::work_done() const {
  std::uint64_t work = 0;
  for (const std::optional<Matcher>& matcher : matchers_) {
    work += matcher ? matcher->work_done() : 0;
  }
  return work;
}

} // namespace abnf
