#pragma once

#include <abnf/graph/analysis.hpp>
#include <abnf/text/value_set.hpp>

#include <cstdint>

namespace abnf {

/// How much of a derivation a program can tell. Less detail gives smaller, faster automata.
enum class Detail : std::uint8_t {
  verdict,
  /// The kept rules become nodes.
  rules,
  /// So does every alternative and every iteration.
  choices,
};

[[nodiscard]] constexpr Domain domain_of(Encoding encoding) {
  return encoding == Encoding::bytes || encoding == Encoding::latin1 ? Domain::bytes
                                                                     : Domain::code_points;
}

/// What to compile.
struct ProgramSpec {
  RuleId start = no_id<RuleId>;
  /// Matched beside `start`. Each has its own `done` state.
  std::vector<RuleId> other_roots;
  Domain domain = Domain::bytes;
  Detail detail = Detail::verdict;
  /// Empty for all rules.
  RuleFlags kept;

  [[nodiscard]] std::vector<RuleId> roots() const {
    std::vector<RuleId> all{start};
    all.insert(all.end(), other_roots.begin(), other_roots.end());
    return all;
  }

  [[nodiscard]] bool makes_node(RuleId rule) const {
    return detail != Detail::verdict && (kept.empty() || kept[rule]);
  }
};

} // namespace abnf
