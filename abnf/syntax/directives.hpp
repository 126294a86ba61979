// The comments that say what ABNF cannot, such as `;@start file`.
#pragma once

#include <abnf/syntax/syntax_tree.hpp>

namespace abnf {

/// Fills in the directives of `tree` from its comments. A malformed one is added to its errors.
void read_directives(SyntaxTree& tree);

} // namespace abnf
