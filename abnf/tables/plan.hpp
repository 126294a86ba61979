// The decisions behind a program: which rules are inlined, which repetitions are unrolled, and
// which expressions collapse into a single set of values.
#pragma once

#include <abnf/graph/analysis.hpp>
#include <abnf/tables/program_spec.hpp>

#include <cstdint>

namespace abnf {

enum class Unrolling : std::uint8_t {
  copies,    ///< A copy of the body for each iteration up to the bounds.
  loop_back, ///< `1*x` as one copy that can repeat.
  counted,   ///< A counting loop that calls the body.
};

class Plan {
public:
  /// The sets of one-value expressions are added to `sets`.
  Plan(const RuleGraph& graph, const ProgramSpec& spec, ValueSets& sets);

  [[nodiscard]] bool nullable(ExprId expr) const { return nullable_[expr]; }
  /// Whether some input of the spec's domain matches `expr`.
  [[nodiscard]] bool productive(ExprId expr) const { return productive_[expr]; }
  [[nodiscard]] bool cyclic(RuleId rule) const { return cyclic_[rule]; }
  [[nodiscard]] bool inlined(RuleId rule) const { return inlined_[rule]; }
  /// The rules under `;@longest`, each after those that it uses.
  [[nodiscard]] const std::vector<RuleId>& longest() const { return longest_; }
  /// The set that `expr` amounts to, if it takes exactly one value and makes no node.
  [[nodiscard]] ValueSetId single_value(ExprId expr) const { return shapes_[expr].values; }
  [[nodiscard]] Unrolling unrolling(const Expr& repetition) const;
  /// Whether `expr` is the `*( separator x )` after an `x`. It loops back to that `x`, so a ladder
  /// of operators uses each level once, and is inlined whole. Not for a verdict, whose messages
  /// tell the first `x` from the rest.
  [[nodiscard]] bool continues_list(ExprId expr) const { return continues_list_[expr]; }

private:
  /// What compiling an expression would make.
  struct Shape {
    std::uint32_t states = 1;
    std::uint32_t calls = 0;
    std::uint32_t depth = 1;
    ValueSetId values = no_id<ValueSetId>;
  };

  void find_lists(const Expr& concatenation);
  void measure(ExprId id);
  [[nodiscard]] Shape measure_reference(RuleId rule) const;
  [[nodiscard]] Shape measure_repetition(const Expr& expr) const;
  [[nodiscard]] Shape measure_list(const Expr& expr);

  const RuleGraph& graph_;
  const ProgramSpec& spec_;
  ValueSets& sets_;
  ExprFlags nullable_;
  ExprFlags productive_;
  ExprFlags continues_list_;
  /// The second `x` of each such list.
  ExprFlags is_shared_;
  RuleFlags cyclic_;
  RuleFlags inlined_;
  std::vector<RuleId> longest_;
  IdVector<ExprId, Shape> shapes_;
};

/// Which expressions match some input of the spec's domain.
[[nodiscard]] ExprFlags matchable_exprs(const RuleGraph& graph, const ProgramSpec& spec);

} // namespace abnf
