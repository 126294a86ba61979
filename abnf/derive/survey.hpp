// Which nodes any derivation of a region opens, for coverage.
//
// A region holds the steps from which the rest of the input matches. Those that can also be reached
// from its start lie on a derivation. Finding them is Earley's algorithm once more, forwards.
#pragma once

#include <abnf/derive/region.hpp>

#include <functional>

namespace abnf {

/// Takes a node's tag, and how many of the region's symbols lie after the node's start.
using NodeVisitor = std::function<void(NodeTag tag, std::uint32_t symbols_left)>;

void survey(const Program& program, const Region& region, Budget& budget, const NodeVisitor& visit);

} // namespace abnf
