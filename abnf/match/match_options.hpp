#pragma once

#include <abnf/graph/loader.hpp>
#include <abnf/match/grammar_access.hpp>
#include <abnf/match/matcher.hpp>
#include <abnf/parser.hpp>

namespace abnf {

/// Throws a `Failure` for a rule to keep that the grammar lacks.
[[nodiscard]] inline MatchOptions match_options(const Grammar& grammar,
                                                const ParseOptions& options) {
  MatchOptions match{options.encoding, {}, options.limits, {}};
  match.tables = GrammarAccess::tables(grammar.rules());
  for (const std::string& name : options.keep) {
    std::ranges::copy(require_rules_called(*GrammarAccess::graph(grammar), name),
                      std::back_inserter(match.keep));
  }
  return match;
}

} // namespace abnf
