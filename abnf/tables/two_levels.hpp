// A grammar with `;@token`, as two grammars that the one engine runs: the syntactic rules over
// numbered *terminals*, and the rules over characters that say which terminals a token is.
//
// Both keep the ids of the original's rules and expressions.
#pragma once

#include <abnf/tables/program_spec.hpp>
#include <abnf/text/value_set.hpp>

#include <span>
#include <vector>

namespace abnf {

/// A string, a range or a lexical rule, where a syntactic rule has it.
struct Terminal {
  /// In the lexical graph. For a string or a range, a rule without a name.
  RuleId rule;
  /// The rules whose tokens it does not take.
  std::vector<RuleId> excluded;
};

class TwoLevels {
public:
  /// The `roots` are syntactic.
  TwoLevels(const RuleGraph& graph, std::span<const RuleId> roots);

  /// Each terminal is a range of one value, its index; a lexical rule has that for its body.
  [[nodiscard]] const RuleGraph& syntactic() const { return syntactic_; }
  [[nodiscard]] const RuleGraph& lexical() const { return lexical_; }
  [[nodiscard]] const std::vector<Terminal>& terminals() const { return terminals_; }
  /// Its roots are all the rules that a lexer has to try, each once. The token rule is the start.
  [[nodiscard]] ProgramSpec lexer_spec(Domain domain) const;

private:
  Value add_terminal(RuleId rule);

  RuleGraph syntactic_;
  RuleGraph lexical_;
  std::vector<Terminal> terminals_;
};

} // namespace abnf
