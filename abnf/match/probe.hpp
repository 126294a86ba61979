// Tries texts on many rules of one grammar. All the rules share one program and its cache, where a
// matcher for each would compile most of a large grammar again and again.
#pragma once

#include <abnf/match/matcher.hpp>

#include <array>
#include <optional>
#include <span>

namespace abnf {

class Probe {
public:
  Probe(std::shared_ptr<const RuleGraph> graph, std::span<const RuleId> rules,
        MatchOptions options);

  /// The matcher, set to start at `rule`, which is one of those given.
  [[nodiscard]] Matcher& at(RuleId rule);
  /// Earley items and bytes so far: a measure of time that is the same on every run.
  [[nodiscard]] std::uint64_t work_done() const;

private:
  /// For the rules over characters, and for those over tokens.
  std::array<std::optional<Matcher>, 2> matchers_;
  std::shared_ptr<const RuleGraph> graph_;
  IdVector<RuleId, std::uint32_t> roots_;
};

} // namespace abnf
