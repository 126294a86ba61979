#pragma once

#include <abnf/convert/export.hpp>
#include <abnf/convert/terms.hpp>

#include <set>

namespace abnf {

struct Pattern {
  std::string text;
  /// The rules that have a group.
  std::set<RuleId> captured;
};

/// Only PCRE2 takes calls. Throws a `Failure` when the pattern would be too long.
[[nodiscard]] Pattern write_pattern(Terms& terms, TermId id, ExportFormat format, Domain domain);

/// `*`, `{2,5}` and the like.
[[nodiscard]] std::string spell_counts(std::uint64_t min, std::uint64_t max);

} // namespace abnf
