// Definitions to the rules and expressions of a graph.
#pragma once

#include <abnf/graph/described_characters.hpp>
#include <abnf/graph/rule_graph.hpp>
#include <abnf/graph/undefined_names.hpp>

#include <unordered_map>
#include <vector>

namespace abnf {

class Lowering {
public:
  /// `list_separator` is what stands between the elements of a `#` list.
  Lowering(RuleGraph& graph, Shelf& shelf, NameResolver& names, Part list_separator)
      : graph_(graph), shelf_(shelf), names_(names), describer_(names),
        list_separator_(list_separator) {}

  /// The rule for `binding`, which is added, still without its body, when it is first asked for.
  RuleId rule_for(const Binding& binding);

  [[nodiscard]] std::optional<RuleId> known_rule(const Binding& binding) const;

  /// Gives every rule its body, adding the rules that those refer to. An undefined name, like any
  /// other fault, becomes a `broken` expression.
  void lower_rules();

  /// The expressions that stand for undefined names, one for each place.
  [[nodiscard]] const std::vector<UndefinedName>& undefined_names() const {
    return undefined_names_;
  }

private:
  ExprId lower_body(const Binding& binding);
  void lower_alternatives(const Part& part, std::vector<ExprId>& alternatives);
  ExprId lower(const Part& part, ElementId id);
  ExprId lower_name(const Part& part, Location name);
  ExprId lower_prose(const Part& part, Location prose);
  ExprId lower_description(const DescribedCharacters& described, Location prose);
  void record(const Loan& loan, Location use, RuleId user);
  void remark(RemarkKind kind, RuleId rule, Severity severity, Location location,
              std::string message);
  ExprId add_reference(const Binding& binding, Location location);
  ExprId lower_range(const Element& range, Location location);
  ExprId lower_repeat(const Part& part, const Element& repeat, Location location);
  ExprId spell_out_list(ExprId item, std::uint64_t min, std::uint64_t max, Location location);
  ExprId copy(ExprId id);
  ExprId add(ExprKind kind, Location location, std::vector<ExprId> children = {});
  ExprId add_repetition(ExprId child, std::uint64_t min, std::uint64_t max, Location location);
  ExprId add_fault(FaultKind kind, Location location, std::string message);

  RuleGraph& graph_;
  Shelf& shelf_;
  NameResolver& names_;
  CharacterDescriber describer_;
  Part list_separator_;
  std::unordered_map<const Binding*, RuleId> rules_;
  IdVector<RuleId, const Binding*> bindings_;
  std::vector<UndefinedName> undefined_names_;
  /// The rule being lowered.
  RuleId owner_ = no_id<RuleId>;
};

} // namespace abnf
