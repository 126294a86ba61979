// Which definitions make up each rule. A name is looked up in the scope where it was written, and
// then in that scope's fallback; so a grammar's own `char` is not the `CHAR` of the core rules.
#pragma once

#include <abnf/graph/rule_graph.hpp>
#include <abnf/syntax/syntax_tree.hpp>

#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace abnf {

class Scope;

/// A definition, with the scope of the names in it.
struct Part {
  const Scope* scope = nullptr;
  const SyntaxTree* tree = nullptr;
  DefinitionId id = no_id<DefinitionId>;
  RuleOrigin origin = RuleOrigin::grammar;

  [[nodiscard]] const Definition& definition() const { return tree->definitions[id]; }
  [[nodiscard]] Location name() const { return {tree->source.get(), definition().name}; }
};

/// The definitions of one name that no later file replaced.
struct Binding {
  std::optional<Part> base;
  /// Further `=` definitions in the file of `base`.
  std::vector<Part> restatements;
  std::vector<Part> extensions;

  [[nodiscard]] const Part& first() const { return base ? *base : extensions.front(); }
};

class Scope {
public:
  explicit Scope(const Scope* fallback = nullptr) : fallback_(fallback) {}
  Scope(const Scope&) = delete;
  Scope& operator=(const Scope&) = delete;

  /// Lays a file over those before it: its `=` replaces and its `=/` extends. An `=/` for a name of
  /// the fallback starts from that definition. The tree outlives the scope.
  void add(const SyntaxTree& tree, RuleOrigin origin);

  /// Null for a name that is not defined. Valid until the next `add`.
  [[nodiscard]] const Binding* find(std::string_view name) const;

  /// In the order of their first definitions.
  [[nodiscard]] const std::vector<Binding>& bindings() const { return bindings_; }

private:
  const Scope* fallback_;
  std::vector<Binding> bindings_;
  std::unordered_map<std::string, std::size_t> indices_;
};

} // namespace abnf
