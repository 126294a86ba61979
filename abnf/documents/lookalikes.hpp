// Tells rules from legends, formulas, examples and code.
#pragma once

#include <abnf/documents/candidates.hpp>

namespace abnf {

enum class Fate : std::uint8_t {
  rule,
  /// It does not look like a rule, but it is all that the document has for a name in use.
  reserve,
  /// Left out, although it may have been meant as a rule.
  doubtful,
  other_text,
};

/// One for each candidate.
[[nodiscard]] std::vector<Fate> tell_rules(std::span<const Candidate> candidates);

} // namespace abnf
