// What the library's own code may see of the public types. The commands do without.
#pragma once

#include <abnf/grammar.hpp>
#include <abnf/tables/table_store.hpp>

namespace abnf {

struct RuleSet::Data {
  std::shared_ptr<const RuleGraph> graph;
  std::shared_ptr<TableStore> tables;
};

struct GrammarAccess {
  [[nodiscard]] static RuleSet make(RuleGraph graph);
  [[nodiscard]] static const std::shared_ptr<const RuleGraph>& graph(const RuleSet& rules) {
    return rules.data_->graph;
  }
  [[nodiscard]] static const std::shared_ptr<const RuleGraph>& graph(const Grammar& grammar) {
    return graph(grammar.rules_);
  }
  [[nodiscard]] static std::shared_ptr<TableStore> tables(const RuleSet& rules) {
    return rules.data_->tables;
  }
  [[nodiscard]] static RuleId start(const Grammar& grammar) { return grammar.start_; }
  [[nodiscard]] static bool is_guess(const Grammar& grammar) { return grammar.is_guess_; }
};

} // namespace abnf
