// Looks for one insertion, deletion or replacement after which a text parses well on.
//
// Every edit of the last few units before a mismatch is tried on a window of the text. Of those
// that get furthest, the likeliest slip wins: a misspelled keyword before a missing separator, that
// before a stray mark, and so on.
#pragma once

#include <abnf/match/explain/units.hpp>
#include <abnf/match/matcher.hpp>
#include <abnf/tables/shortest.hpp>

namespace abnf {

struct Edit {
  Stretch removed;
  std::string inserted;
  /// Such as `add ";" after "x"`.
  std::string description;
  /// It is an example that stands for any text of a rule.
  bool is_example = false;
  /// The whole text then matches.
  bool is_enough = false;
};

/// `found` is what the text stopped matching at, and `reached` how far it could still have matched.
[[nodiscard]] std::optional<Edit> find_edit(Matcher& matcher, const ShortestTexts& shortest,
                                            std::string_view text, Stretch found,
                                            std::size_t reached);

} // namespace abnf
