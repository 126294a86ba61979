// One name for each rule, when the rules of several documents go into one file.
#pragma once

#include <abnf/graph/rule_graph.hpp>

#include <unordered_set>

namespace abnf {

class JoinedNames {
public:
  /// Names the rules in `needed`. With `is_standard`, no name keeps a `_`.
  JoinedNames(const RuleGraph& graph, const RuleFlags& needed, bool is_standard);

  [[nodiscard]] const std::string& of(RuleId rule) const { return names_[stand_ins_[rule]]; }
  /// False for a core rule under its own name, and for a pointer to a rule that takes its name.
  [[nodiscard]] bool is_written(RuleId rule) const;
  /// `wish`, or that with a number if it is taken.
  [[nodiscard]] std::string claim(const std::string& wish);

private:
  void name(RuleId id);

  const RuleGraph& graph_;
  bool is_standard_;
  /// For `port = <port, see [URI]>`, the rule that it leads to; for any other, itself.
  IdVector<RuleId, RuleId> stand_ins_;
  IdVector<RuleId, std::string> names_;
  /// In lower case.
  std::unordered_set<std::string> taken_;
};

/// What tells a document's rules from others of the same names, such as `rfc3986`.
[[nodiscard]] std::string label_of(const Source& source);

} // namespace abnf
