// Which definitions make up each rule. A name is looked up in the scope where it was written, then
// among the core rules, then in the libraries. So a grammar's own `char` is not the `CHAR` of the
// core rules, and its `Host` is not a library's `host`.
#pragma once

#include <abnf/graph/rule_graph.hpp>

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
  /// The other `=` definitions in the file of `base`: later ones, or in a document, earlier ones.
  std::vector<Part> restatements;
  std::vector<Part> extensions;

  [[nodiscard]] const Part& first() const { return base ? *base : extensions.front(); }
};

class Scope {
public:
  explicit Scope(const Scope* core = nullptr) : core_(core) {}
  Scope(const Scope&) = delete;
  Scope& operator=(const Scope&) = delete;

  void add_library(const Scope& library) { libraries_.push_back(&library); }

  /// Lays a file over those before it: its `=` replaces and its `=/` extends. An `=/` for a core
  /// rule or a library's starts from that definition. The tree outlives the scope.
  void add(const SyntaxTree& tree, RuleOrigin origin);

  /// Null for a name that is not defined. Valid until the next `add`.
  [[nodiscard]] const Binding* find(std::string_view name) const;
  [[nodiscard]] const Binding* find_own(std::string_view name) const;
  /// The library's rule that `prose`, which stands in the rule `owner`, refers to.
  [[nodiscard]] const Binding* find_prose(std::string_view prose, std::string_view owner) const;

  /// In the order of their first definitions.
  [[nodiscard]] const std::vector<Binding>& bindings() const { return bindings_; }

private:
  [[nodiscard]] const Binding* find_outside(std::string_view name) const;
  [[nodiscard]] const Binding* find_in_libraries(std::string_view name) const;

  const Scope* core_;
  std::vector<const Scope*> libraries_;
  std::vector<Binding> bindings_;
  std::unordered_map<std::string, std::size_t> indices_;
};

} // namespace abnf
