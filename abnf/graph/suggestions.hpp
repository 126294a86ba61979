// "Did you mean": the defined name nearest to one that is not.
#pragma once

#include <abnf/graph/rule_graph.hpp>

#include <cstddef>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace abnf {

/// Its work is bounded over all the names that it is asked about: once the budget is spent, the
/// messages come without suggestions.
class Suggester {
public:
  /// The graph's names are complete, and outlive this object.
  explicit Suggester(const RuleGraph& graph);

  [[nodiscard]] std::optional<RuleId> suggestion_for(std::string_view name);
  /// `no rule named "registers"; did you mean "register"?`
  [[nodiscard]] std::string no_such_rule(std::string_view name);

private:
  struct Known {
    std::string key;
    RuleId rule;
  };

  [[nodiscard]] std::optional<RuleId> nearest(std::string_view key);

  const RuleGraph& graph_;
  std::vector<Known> known_;
  std::unordered_map<std::string, std::optional<RuleId>> answers_;
  /// In cells of the table of edit distances.
  std::size_t budget_ = 50'000'000;
};

} // namespace abnf
