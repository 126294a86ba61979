#pragma once

#include <abnf/graph/rule_graph.hpp>
#include <abnf/text/large_vector.hpp>

#include <cstdint>
#include <vector>

namespace abnf {

/// A tree is an array of these in pre-order: a node's first child follows it, and its next sibling
/// stands `size` places on.
struct NodeRecord {
  RuleId rule;
  std::uint32_t start;
  std::uint32_t end;
  /// The nodes in the subtree, this one included.
  std::uint32_t size;
};

using NodeRecords = LargeVector<NodeRecord>;

} // namespace abnf
