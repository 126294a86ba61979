// The bounded search behind the checks that prove their point with a text. It is measured in the
// engine's units of work, so it finds the same on every machine.
#pragma once

#include <abnf/lint/context.hpp>
#include <abnf/match/probe.hpp>
#include <abnf/tables/shortest.hpp>

#include <functional>

namespace abnf {

class WitnessSearch {
public:
  explicit WitnessSearch(LintContext& lint);

  [[nodiscard]] Probe& probe() { return *probe_; }
  [[nodiscard]] const Spelling& spelling() const { return shortest_.spelling(); }

  /// Gives `attempt` short texts that probably match each of the user's rules, inner rules first.
  /// It returns false when it has seen enough of that rule.
  void run(const std::function<bool(RuleId, const std::string&)>& attempt);

private:
  void search_rule(RuleId rule, std::uint64_t work, std::size_t texts,
                   const std::function<bool(RuleId, const std::string&)>& attempt);

  LintContext& lint_;
  ShortestTexts shortest_;
  std::vector<RuleId> rules_;
  std::optional<Probe> probe_;
  bool has_given_up_ = false;
};

} // namespace abnf
