// `;@forbid` is met by copying rules. For `;@forbid condition literal`:
//
//     condition = sum                    condition = sum'
//     sum = term *( "+" term )           sum' = term' *( "+" term' )
//     term = literal / "(" sum ")"       term' = <nothing> / "(" sum ")"
//
// Only the compiler sees the copies. In its program, they go by their originals' ids again.
#pragma once

#include <abnf/tables/program.hpp>
#include <abnf/tables/program_spec.hpp>

namespace abnf {

class CopiedRules {
public:
  /// `original` is `written`, or one of its two levels. Throws a `Failure` when the copies would be
  /// too many.
  CopiedRules(const RuleGraph& original, const RuleGraph& written);

  /// It has no prohibitions. The original's rules and expressions keep their ids.
  [[nodiscard]] const RuleGraph& graph() const { return graph_; }
  [[nodiscard]] ProgramSpec widened(ProgramSpec spec) const;
  void restore_ids(Program& program) const;

private:
  /// The references of a rule that the ban passes through.
  [[nodiscard]] std::vector<ExprId> open_references(RuleId rule) const;
  [[nodiscard]] bool is_string(ExprId id) const;
  void apply(RuleId place, std::span<const RuleId> barred);
  RuleId copy_rule(RuleId rule);
  ExprId copy_expr(ExprId id, RuleId owner);

  const RuleGraph& original_;
  const RuleGraph& written_;
  RuleGraph graph_;
  IdVector<RuleId, RuleId> original_rules_;
  IdVector<ExprId, ExprId> original_exprs_;
};

} // namespace abnf
