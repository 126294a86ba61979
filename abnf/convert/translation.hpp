// A rule graph as terms.
#pragma once

#include <abnf/convert/terms.hpp>
#include <abnf/graph/analysis.hpp>

namespace abnf {

/// Values from here on are in no text. Each stands for prose, or for a rule that is not looked
/// into.
inline constexpr Value first_placeholder = 0x11'0000;

struct TranslationOptions {
  Domain domain = Domain::bytes;
  /// Code points become their bytes.
  bool spells_utf8 = false;
  /// Each rule is a symbol. Otherwise only those that truly nest are, and the others are put in
  /// place.
  bool keeps_rules = false;
  /// With that: a call is known to be nullable. A rule that is so only through itself then loses
  /// its empty text, until `remove_left_recursion` gives it back.
  bool has_nullable_calls = false;
  /// Nested calls are put in place this many times, and then match nothing.
  std::optional<std::size_t> depth = {};
  /// These become captures, where they are named from outside their own recursion.
  std::vector<RuleId> captured = {};
};

/// A reference for each that a match can take, which leaves out `0name`.
[[nodiscard]] Digraph live_references(const RuleGraph& graph);
/// False for what stands under a repeat of none.
[[nodiscard]] ExprFlags live_exprs(const RuleGraph& graph);

/// Prose matches nothing, unless its `min` is a placeholder.
class Translation {
public:
  Translation(const RuleGraph& graph, Terms& terms, TranslationOptions options);

  /// What a reference to `rule` is. Throws a `Failure` at a limit, and stays usable.
  TermId term_of(RuleId rule);
  /// Those met so far that call themselves from inside.
  [[nodiscard]] const std::vector<RuleId>& nesting_rules() const { return nesting_rules_; }
  /// With `keeps_rules`, for the rules met so far.
  void remove_left_recursion();

private:
  void translate_component(std::span<const RuleId> rules);
  void solve(std::span<const RuleId> rules);
  void bound_nesting(std::span<const RuleId> rules, std::span<const SymbolId> nesting);
  TermId translate(ExprId id);
  TermId values(ValueSet set);
  TermId utf8_range(Value first, Value last);

  const RuleGraph& graph_;
  Terms& terms_;
  TranslationOptions options_;
  ExprFlags nullable_;
  ExprFlags matchable_;
  std::vector<std::uint32_t> component_;
  std::vector<bool> on_cycle_;
  IdVector<RuleId, std::vector<RuleId>> uses_;
  IdVector<RuleId, TermId> values_;
  IdVector<RuleId, SymbolId> symbols_;
  std::vector<RuleId> nesting_rules_;
};

} // namespace abnf
