// Which of a document's definitions of one name counts.
#pragma once

#include <abnf/documents/candidates.hpp>

namespace abnf {

using Places = IdVector<DefinitionId, Place>;

/// Sets `standing` and `local_uses` in each definition of `tree` that is not a reserve.
void settle_restatements(SyntaxTree& tree, const Places& places);

} // namespace abnf
