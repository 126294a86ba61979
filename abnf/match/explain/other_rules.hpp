// For a start rule that was guessed: which other rule the user may have meant.
#pragma once

#include <abnf/match/probe.hpp>

namespace abnf {

class OtherRules {
public:
  struct Advice {
    /// Empty when there is nothing to say.
    std::string sentence;
    bool matches = false;
  };

  explicit OtherRules(const Matcher& matcher);

  /// For a `text` that the start rule could match only up to `reached`.
  [[nodiscard]] Advice advice_for(std::string_view text, std::size_t reached);

private:
  /// Those of `rules` that no other of them reaches, at most a few.
  [[nodiscard]] std::vector<std::string> outermost(std::vector<RuleId> rules) const;

  std::shared_ptr<const RuleGraph> graph_;
  RuleId start_;
  MatchOptions options_;
  std::vector<RuleId> entries_;
  std::vector<RuleId> rules_;
  std::optional<Probe> probe_;
};

} // namespace abnf
