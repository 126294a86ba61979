// How terminals and tokens are written in a generated text.
#pragma once

#include <abnf/graph/rule_graph.hpp>
#include <abnf/text/value_set.hpp>

#include <string>

namespace abnf {

/// Texts are made as bytes or as UTF-8; a grammar that asks for UTF-16 gets that last.
class Spelling {
public:
  explicit Spelling(const RuleGraph& graph);

  /// Of the texts that are made.
  [[nodiscard]] Encoding encoding() const { return encoding_; }
  /// The values of `range` that an input can hold.
  [[nodiscard]] ValueSet values_of(const Expr& range) const;
  /// Whether an input can hold the string or the range.
  [[nodiscard]] bool can_spell(const Expr& terminal) const;
  /// The value of `set` that reads best: a letter, else a digit, else something visible.
  [[nodiscard]] static Value plainest(const ValueSet& set);
  /// A string as it was written, or the plainest value of a range.
  [[nodiscard]] std::string spell(const Expr& terminal) const;
  void append(std::string& text, Value value) const;

  /// Whether `expr` stands for one token: a terminal or a lexical rule, in a syntactic rule.
  [[nodiscard]] bool is_token(const Expr& expr) const;

private:
  const RuleGraph& graph_;
  Encoding encoding_;
};

} // namespace abnf
