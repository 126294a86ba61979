// The shortest text of every expression, by Knuth's form of Dijkstra's algorithm for grammars.
#pragma once

#include <abnf/tables/spelling.hpp>

#include <cstdint>
#include <string>

namespace abnf {

class ShortestTexts {
public:
  /// The size of an expression that matches nothing.
  static constexpr std::uint64_t impossible = unbounded;

  explicit ShortestTexts(const RuleGraph& graph);

  [[nodiscard]] const RuleGraph& graph() const { return graph_; }
  [[nodiscard]] const Spelling& spelling() const { return spelling_; }
  /// What is put between two tokens: a space, if the grammar skips one.
  [[nodiscard]] const std::string& separator() const { return separator_; }

  [[nodiscard]] bool skips_line_feeds() const;

  /// In bytes, with a separator for each token. Huge sizes stop at 2^62.
  [[nodiscard]] std::uint64_t size(ExprId expr) const { return sizes_[expr]; }
  [[nodiscard]] std::uint64_t size(RuleId rule) const { return sizes_[graph_.rules[rule].body]; }
  [[nodiscard]] bool is_possible(ExprId expr) const { return sizes_[expr] != impossible; }
  /// Following these from any expression comes to an end.
  [[nodiscard]] ExprId best_alternative(ExprId alternation) const { return best_[alternation]; }

  /// The caller has checked the size.
  void append(std::string& text, ExprId expr) const;
  /// Puts the separator after `text` if `expr` is a token that is not the first.
  void separate(std::string& text, const Expr& expr) const;

private:
  void measure();
  [[nodiscard]] std::uint64_t own_size(const Expr& expr) const;
  /// Whether `blank` alone is plainly one of the matches of `rule`.
  [[nodiscard]] bool matches_blank(RuleId rule, char32_t blank) const;
  [[nodiscard]] std::string find_separator() const;

  const RuleGraph& graph_;
  Spelling spelling_;
  std::string separator_;
  IdVector<ExprId, std::uint64_t> sizes_;
  IdVector<ExprId, ExprId> best_;
  /// The innermost expression with the same shortest text, so that a long chain of rules is one
  /// step.
  IdVector<ExprId, ExprId> carriers_;
};

/// `left + right` and `left * right` for sizes that are possible.
[[nodiscard]] std::uint64_t add_sizes(std::uint64_t left, std::uint64_t right);
[[nodiscard]] std::uint64_t multiply_sizes(std::uint64_t left, std::uint64_t right);

} // namespace abnf
