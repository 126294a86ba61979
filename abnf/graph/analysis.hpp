// Facts about a rule graph. Each takes time linear in the grammar and never recurses on it.
#pragma once

#include <abnf/graph/digraph.hpp>
#include <abnf/graph/rule_graph.hpp>

#include <bitset>
#include <functional>
#include <span>

namespace abnf {

using ExprFlags = IdVector<ExprId, bool>;

/// What is made of each expression, as linked lists: its parent, or for a rule's body, the
/// references to the rule. A reference has no children, so it is in one list only.
struct Users {
  IdVector<ExprId, ExprId> first;
  IdVector<ExprId, ExprId> next;

  explicit Users(const RuleGraph& graph);
};

/// Which expressions derive a finite sequence of leaves that all satisfy `accepts`. The leaves are
/// strings, ranges, prose and broken expressions.
[[nodiscard]] ExprFlags derives_only(const RuleGraph& graph,
                                     const std::function<bool(const Expr&)>& accepts);

/// Which expressions match the empty text.
[[nodiscard]] ExprFlags nullable_exprs(const RuleGraph& graph);

/// A vertex for each rule and an arc for each reference.
[[nodiscard]] Digraph reference_digraph(const RuleGraph& graph);

/// The rules that `roots` reach through references, with `roots` themselves.
[[nodiscard]] RuleFlags reachable_rules(const RuleGraph& graph, std::span<const RuleId> roots);
[[nodiscard]] RuleFlags reachable_rules(const Digraph& arcs, std::span<const RuleId> roots);

/// The rules that reach one of `targets`, with `targets` themselves.
[[nodiscard]] RuleFlags users_of(const RuleGraph& graph, std::span<const RuleId> targets);

/// The rules that matching `start` depends on, the lexer's included.
[[nodiscard]] RuleFlags used_rules(const RuleGraph& graph, RuleId start);

/// An arc for each reference that a match of its rule can begin with. A cycle is left recursion.
[[nodiscard]] Digraph leading_digraph(const RuleGraph& graph, const ExprFlags& nullable);

/// For each ASCII character, whether a match of `rule` might begin with it.
[[nodiscard]] std::bitset<0x80> first_characters(const RuleGraph& graph, RuleId rule);

/// An arc for each reference that can be a whole match of its rule.
[[nodiscard]] Digraph sole_reference_digraph(const RuleGraph& graph, const ExprFlags& nullable);

/// The grammar's own rules and the start rule that was asked for, and the core rules and libraries'
/// rules that they reach.
[[nodiscard]] RuleFlags rules_of_grammar(const RuleGraph& graph);

/// The other rule whose name is all that `prose` holds, as in `<item>`.
[[nodiscard]] std::optional<RuleId> rule_named_by(const RuleGraph& graph, const Expr& prose);

/// `;@encoding`, else bytes when no terminal is above 0xFF, else UTF-8.
[[nodiscard]] Encoding default_encoding(const RuleGraph& graph);

/// The rules whose own recursion has no way out. Those that merely use one are not among them.
[[nodiscard]] RuleFlags endless_rules(const RuleGraph& graph);

/// The rules that can derive themselves with nothing before or after.
[[nodiscard]] RuleFlags cyclic_rules(const RuleGraph& graph, const ExprFlags& nullable);

} // namespace abnf
