// A shortest text of each rule.
#pragma once

#include <abnf/match/probe.hpp>
#include <abnf/tables/shortest.hpp>

namespace abnf {

class Examples {
public:
  /// No longer example is made.
  static constexpr std::uint64_t max_size = 400;

  Examples(const std::shared_ptr<const RuleGraph>& graph, std::span<const RuleId> rules,
           const Limits& limits);

  [[nodiscard]] bool matches_nothing(RuleId rule) const {
    return shortest_.size(rule) == ShortestTexts::impossible;
  }
  /// Where a directive rules out the shortest text, one close to it.
  [[nodiscard]] std::optional<std::string> of(RuleId rule);

private:
  ShortestTexts shortest_;
  /// Only a directive can make a text that follows the rules fail.
  std::optional<Probe> probe_;
};

} // namespace abnf
