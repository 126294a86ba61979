// What steers a random text towards structure, and towards what people can read.
#pragma once

#include <abnf/graph/analysis.hpp>

namespace abnf {

/// How many repetitions deep each expression can nest, up to a few. Recursion counts as the most.
[[nodiscard]] IdVector<ExprId, std::uint8_t> heights_of(const RuleGraph& graph);
/// Which expressions have a text of spaces and line feeds only.
[[nodiscard]] ExprFlags gap_exprs(const RuleGraph& graph);
/// Which expressions have a text that shows.
[[nodiscard]] ExprFlags printable_exprs(const RuleGraph& graph, Encoding encoding);

} // namespace abnf
