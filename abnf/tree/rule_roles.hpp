// What each rule is to a reader of a tree: a letter, a bracket, a level of operators. No grammar
// says so, so these are judgements from the shapes of its rules, and serve only the tree view.
#pragma once

#include <abnf/graph/rule_graph.hpp>

#include <mutex>

namespace abnf {

struct RuleRole {
  /// White space or a comment.
  bool is_filler = false;
  bool is_comment = false;
  /// Words are spelled with it, as with `ALPHA`, or with `char` in `string = *char`.
  bool is_letter = false;
  /// White space that it matches is a value like any other, as in `length = OCTET`.
  bool takes_any_text = false;
  /// No match is longer than an escape such as `\u00E9`.
  bool is_short = false;
  /// No match is longer than one character.
  bool is_character = false;
  /// A bracket, quote or separator that is never one of several choices.
  bool is_punctuation = false;
  /// It may pass on one operand or join several, as `sum = term *( "+" term )` does.
  bool is_level = false;
};

/// Shared by the trees of one parser. Most are never printed, so the first call does the work.
class RuleRoles {
public:
  /// Every call has the same graph.
  [[nodiscard]] const IdVector<RuleId, RuleRole>& of(const RuleGraph& graph) const;

private:
  mutable std::once_flag is_known_;
  mutable IdVector<RuleId, RuleRole> roles_;
};

/// Null if only the rules in `keep` make nodes, since each of those is wanted as it is.
[[nodiscard]] std::shared_ptr<const RuleRoles> roles_unless(const std::vector<std::string>& keep);

} // namespace abnf
