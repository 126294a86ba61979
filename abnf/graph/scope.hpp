// Which definitions make up each of the rules that one stack of files defines. Each document has a
// scope of its own, so a grammar's `char` is not the `CHAR` of the core rules, and its `Host` is
// not a library's `host`.
#pragma once

#include <abnf/graph/rule_graph.hpp>

#include <deque>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace abnf {

class Scope;

/// A definition, with the scope of the names in it.
struct Part : DefinitionRef {
  const Scope* scope = nullptr;
  RuleOrigin origin = RuleOrigin::grammar;
};

/// The definitions of one name that no later file replaced.
struct Binding {
  std::optional<Part> base;
  /// The other `=` definitions in the file of `base`.
  std::vector<Part> restatements;
  std::vector<Part> extensions;
  /// The rule of another scope that `base` and the first extensions were taken from.
  const Binding* inherited = nullptr;

  [[nodiscard]] const Part& first() const { return base ? *base : extensions.front(); }
  [[nodiscard]] std::vector<Part> parts() const;
  /// The prose that is all of `base`, such as `<host, see [URI]>`.
  [[nodiscard]] std::optional<Location> sole_prose() const;
};

class Scope {
public:
  Scope() = default;
  Scope(const Scope&) = delete;
  Scope& operator=(const Scope&) = delete;

  /// Lays a file over those before it: its `=` replaces and its `=/` extends. The tree outlives the
  /// scope.
  void add(const SyntaxTree& tree, RuleOrigin origin);
  /// Makes the extensions of `name` add to `lender`.
  void inherit(std::string_view name, const Binding& lender);

  /// Null for a name that is not defined.
  [[nodiscard]] const Binding* find(std::string_view name) const;
  /// The same, but for a document's definition that is local to `user`.
  [[nodiscard]] const Binding* find_for(const Part& user, std::string_view name) const;
  [[nodiscard]] const Binding* find_reserve(std::string_view name) const;
  /// The rule that `definition` is, or would be, a part of.
  [[nodiscard]] const Binding* binding_of(DefinitionRef definition) const;

  /// In the order of their first definitions, without local ones and reserves.
  [[nodiscard]] const std::deque<Binding>& bindings() const { return bindings_; }

private:
  Binding& binding_for(std::string_view name);

  std::deque<Binding> bindings_;
  /// By name in lower case.
  std::unordered_map<std::string, Binding*> by_name_;
  std::unordered_map<std::string, Binding> reserves_;
  std::map<std::pair<const SyntaxTree*, DefinitionId>, Binding> locals_;
};

} // namespace abnf
