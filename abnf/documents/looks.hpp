// What the tokens of one candidate say about it.
#pragma once

#include <abnf/documents/candidates.hpp>

namespace abnf {

/// Fills in the candidate's `uses` and `looks` from `tree`, which holds it alone.
void judge_looks(const SyntaxTree& tree, const Citations& citations, const NameTest& is_known,
                 Candidate& candidate);

} // namespace abnf
