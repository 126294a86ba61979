// Which parts of a grammar are only white space and comments. No directive says so in a grammar of
// one level, so this is a judgement, and serves only messages and the tree view.
#pragma once

#include <abnf/graph/analysis.hpp>

namespace abnf {

/// An expression is *filler* if it matches nothing but white space, rules that are named for
/// comments, and much-used rules that can be blank and never begin with a word.
[[nodiscard]] ExprFlags filler_exprs(const RuleGraph& graph);

} // namespace abnf
