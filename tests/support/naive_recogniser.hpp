// The judge of the engine's verdicts. It shares no code with the engine: for an expression and a
// start, it lists where a match can end, straight from the definitions, and repeats that until
// nothing changes, which settles left recursion and cycles. It recurses, so it suits texts of up to
// a few hundred characters.
#pragma once

#include <abnf/graph/rule_graph.hpp>

#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <unordered_map>

namespace abnf::testing {

/// Each byte as one value.
[[nodiscard]] std::u32string byte_values(std::string_view bytes);

/// How many values a string or a range takes.
[[nodiscard]] std::size_t terminal_length(const Expr& terminal);
/// Whether the value at `index` of a string or a range may be `value`.
[[nodiscard]] bool terminal_takes(const Expr& terminal, std::size_t index, char32_t value);

class NaiveRecogniser {
public:
  /// For each end, the number of derivations: 1, or 2 for several. A way round a cycle and an
  /// optional empty iteration each make a further derivation.
  using Ends = std::map<std::size_t, int>;

  NaiveRecogniser(const RuleGraph& graph, RuleId start, std::u32string text);

  /// 0, 1, or 2 for several.
  [[nodiscard]] int derivations() const;
  [[nodiscard]] bool matches() const { return derivations() > 0; }
  /// Whether the text, or some longer text that starts with it, matches.
  [[nodiscard]] bool is_viable_prefix() const;

  /// `expr` must be one that a reader of the text can come to at `start`. An end of `length() + 1`
  /// stands for all those in some continuation of the text.
  [[nodiscard]] const Ends& ends(ExprId expr, std::size_t start) const;
  [[nodiscard]] std::size_t length() const { return text_.size(); }

private:
  struct Entry {
    Ends ends;
    int round = 0;
  };

  [[nodiscard]] std::size_t key(ExprId expr, std::size_t start) const;
  const Ends& update(ExprId expr, std::size_t start);
  Ends evaluate(const Expr& expr, std::size_t start);
  Ends advance(const Ends& starts, ExprId expr);
  Ends repeat(const Expr& repetition, std::size_t start);
  [[nodiscard]] Ends take(const Expr& terminal, std::size_t start) const;

  const RuleGraph& graph_;
  ExprId root_;
  std::u32string text_;
  std::unordered_map<std::size_t, Entry> chart_;
  int round_ = 0;
  bool changed_ = true;
};

} // namespace abnf::testing
