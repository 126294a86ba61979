// Where the thing began that a text leaves open. The recogniser keeps no positions, so the text is
// finished in the shortest way and parsed, and the tree tells.
#pragma once

#include <abnf/match/matcher.hpp>
#include <abnf/tables/shortest.hpp>

namespace abnf {

struct Opener {
  std::size_t offset = 0;
  /// What closes it; 0 where only the start of `rule` is known.
  char closer = 0;
  RuleId rule = no_id<RuleId>;
};

/// `prefix` could still match, and ends in the rule `place`. Gives the start of that rule, unless
/// it is the start rule, and the innermost bracket or quote that is open, as far as they can be
/// found.
[[nodiscard]] std::vector<Opener> find_openers(Matcher& matcher, const ShortestTexts& shortest,
                                               std::string_view prefix, RuleId place);

} // namespace abnf
