// The Earley set at a failure, read as places in the grammar's rules. Inlining and merged contexts
// have blurred where each rule began, so that is worked out from the items that are there.
#pragma once

#include <abnf/recognise/recogniser.hpp>
#include <abnf/tables/vocabulary.hpp>

#include <map>
#include <set>

namespace abnf {

/// Rules around a place, innermost first.
using Nesting = std::vector<RuleId>;

class Standpoint {
public:
  /// Puts some frames back into the items of `recogniser`, which runs the vocabulary's start rule.
  Standpoint(const Vocabulary& vocabulary, Recogniser& recogniser);

  /// Those that scan, call, jump or are blocked. Inner rules come before the rules around them, and
  /// then the grammar's order decides.
  [[nodiscard]] std::vector<Item> waiting_items() const;
  /// Whether the call that predicted `item` speaks for it.
  [[nodiscard]] bool is_predicted(const Item& item) const;
  /// Whether a jump at this position speaks for the procedure that `scope` starts.
  [[nodiscard]] bool was_jumped_to(ScopeId scope, const Item& item) const;
  /// Whether `item` can be the start of a match of `scope`.
  [[nodiscard]] bool begins_here(ScopeId scope, const Item& item) const;
  /// Whether `scope` has taken no more than filler, when `item` is about to begin `expr` in it.
  [[nodiscard]] bool is_untouched(ScopeId scope, ExprId expr, const Item& item) const;
  [[nodiscard]] Nesting nesting_of(ScopeId scope, ContextId context) const;

private:
  [[nodiscard]] bool is_whole_input(ScopeId scope, const Item& item) const;
  [[nodiscard]] bool is_inside(StateId state, ScopeId scope) const;
  /// False where only a repetition that the rule starts with has come round to its first state.
  [[nodiscard]] bool was_entered(ScopeId scope, ContextId context) const;
  /// The states of one procedure that `first` leads to without input.
  [[nodiscard]] const std::set<StateId>& leading_states(StateId first) const;

  const Vocabulary& vocabulary_;
  const Program& program_;
  const Contexts& contexts_;
  /// Sorted.
  std::vector<Item> items_;
  /// From each item to the states that lead to it without input.
  std::multimap<Item, StateId> sources_;
  bool at_start_ = false;
  mutable std::map<StateId, std::set<StateId>> leading_states_;
};

} // namespace abnf
