// Which nodes any derivation of a region opens, for coverage.
//
// A region holds the steps from which the rest of the input matches. Those that can also be reached
// from its start lie on a derivation. Finding them is Earley's algorithm once more, forwards.
#pragma once

#include <abnf/derive/levels.hpp>

#include <functional>

namespace abnf {

/// Takes a node's tag, and how many of the region's symbols lie before the node's start.
using NodeVisitor = std::function<void(NodeTag tag, std::size_t symbol)>;

/// `region` goes from left to right.
void survey(const Program& program, const Levels& levels, Step start,
            std::span<const LevelId> region, Budget& budget, const NodeVisitor& visit);

} // namespace abnf
