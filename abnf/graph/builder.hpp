// Syntax trees to a rule graph.
#pragma once

#include <abnf/graph/rule_graph.hpp>
#include <abnf/syntax/syntax_tree.hpp>

#include <span>

namespace abnf {

enum class Strictness : std::uint8_t { dialects, standard_only };

/// `files` is a grammar, then its overlays. Faults come in the order of files and positions.
[[nodiscard]] RuleGraph build_rule_graph(std::span<const SyntaxTree> files, Strictness strictness);

} // namespace abnf
