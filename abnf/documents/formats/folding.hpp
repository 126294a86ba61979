// Undoes what publishing does to the lines of a grammar: no-break spaces, and RFC 8792's folding.
#pragma once

#include <abnf/text/source.hpp>

#include <span>

namespace abnf {

/// `source` with plain spaces, and its folded lines joined. It is a row of blocks that end at
/// `block_ends`, each after a line end or at the end of the text; those are moved to match.
[[nodiscard]] std::shared_ptr<const Source> unfold(std::shared_ptr<const Source> source,
                                                   std::span<std::uint32_t> block_ends);

} // namespace abnf
