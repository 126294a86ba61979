// From files to a rule graph. Faults in the grammar are kept in the graph; a file that cannot be
// read, or that passes a limit, throws a `Failure`.
#pragma once

#include <abnf/graph/load_options.hpp>
#include <abnf/graph/rule_graph.hpp>

#include <string>
#include <string_view>

namespace abnf {

/// `grammar` is a path, a shipped grammar's name, an RFC's such as `rfc9110`, or `-` for standard
/// input.
[[nodiscard]] RuleGraph load_rule_graph(const std::string& grammar, const LoadOptions& options);
[[nodiscard]] RuleGraph load_rule_graph(NamedFile file, const LoadOptions& options);

/// The same for a file's content. `name` stands in diagnostics.
[[nodiscard]] RuleGraph read_rule_graph(std::string name, std::string_view bytes,
                                        const LoadOptions& options);

/// The rule called `name`. Throws a usage `Failure` with a suggestion when there is none.
[[nodiscard]] RuleId require_rule(const RuleGraph& graph, std::string_view name);

/// That rule, and those of other documents that are spelled just so, since a tree shows them alike.
/// A pointer to a rule of its own name stands for that rule.
[[nodiscard]] std::vector<RuleId> require_rules_called(const RuleGraph& graph,
                                                       std::string_view name);

/// The rule called `name`, or the default start rule when that is empty. Throws a `Failure` when
/// there is no such rule.
[[nodiscard]] RuleId choose_start_rule(const RuleGraph& graph, std::string_view name);

/// Where the verdicts from `start` rest on a guess or on a partial grammar.
[[nodiscard]] std::vector<Diagnostic> warnings_for(const RuleGraph& graph, RuleId start);

/// Throws a grammar `Failure`, with every fault that counts, when `start` reaches one.
void require_usable(const RuleGraph& graph, RuleId start);

} // namespace abnf
