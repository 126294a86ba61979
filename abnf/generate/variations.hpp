// Short texts of a rule, the plainest first: its shortest text, then those that depart from it at
// one choice, at two, and so on. A departure costs more the deeper in other rules it is, so the
// early texts show the rule's own structure. The order is the same on every run.
#pragma once

#include <abnf/tables/shortest.hpp>

#include <optional>
#include <queue>
#include <span>
#include <string>
#include <unordered_set>
#include <vector>

namespace abnf {

class Variations {
public:
  Variations(const ShortestTexts& shortest, RuleId rule);

  /// Each text once. Directives are not heeded, so the caller has to confirm that it matches.
  [[nodiscard]] std::optional<std::string> next();

private:
  /// Takes `option` at the choice that is met as number `choice`; 0 is the shortest text's option.
  struct Departure {
    std::uint32_t choice;
    std::uint32_t option;
  };

  struct Plan {
    std::uint32_t cost = 0;
    std::uint32_t number = 0;
    std::vector<Departure> departures;

    bool operator>(const Plan& other) const {
      return std::pair(cost, number) > std::pair(other.cost, other.number);
    }
  };

  struct Choice {
    std::uint32_t options;
    std::uint32_t depth;
  };

  void write(ExprId id, std::uint32_t depth);
  void write_range(const Expr& range, std::uint32_t depth);
  /// The option to take. A departure resets `depth`, so that what it brings in is explored next.
  std::uint32_t choose(std::size_t options, std::uint32_t& depth);
  void plan_further(const Plan& done);

  const ShortestTexts& shortest_;
  const RuleGraph& graph_;
  RuleId rule_;
  std::priority_queue<Plan, std::vector<Plan>, std::greater<>> plans_;
  std::uint32_t planned_ = 0;
  std::unordered_set<std::string> seen_;
  /// The first characters of the rule's own strings, which a range should try too.
  std::vector<Value> neighbours_;

  std::span<const Departure> departures_;
  std::vector<Choice> choices_;
  std::string text_;
  std::size_t steps_ = 0;
};

} // namespace abnf
