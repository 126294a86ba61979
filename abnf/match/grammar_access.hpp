// What the library's own code may see of the public types.
#pragma once

#include <abnf/grammar.hpp>
#include <abnf/graph/rule_graph.hpp>
#include <abnf/match/input_parser.hpp>
#include <abnf/parser.hpp>

namespace abnf {

struct Grammar::Data {
  std::shared_ptr<const RuleGraph> graph;
  RuleId start;
};

struct GrammarAccess {
  /// An empty `start_rule` is the default one. Throws a `Failure` if it is missing or unusable.
  [[nodiscard]] static Grammar make(std::shared_ptr<const RuleGraph> graph,
                                    std::string_view start_rule);
  [[nodiscard]] static const std::shared_ptr<const RuleGraph>& graph(const Grammar& grammar) {
    return grammar.data_->graph;
  }
  [[nodiscard]] static RuleId start(const Grammar& grammar) { return grammar.data_->start; }
};

/// Throws a `Failure` when the options name a rule that does not exist.
[[nodiscard]] InputParser make_input_parser(const Grammar& grammar, const ParseOptions& options);

} // namespace abnf
