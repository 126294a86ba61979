#include <abnf/derive/token_nodes.hpp>

#include <algorithm>

namespace abnf {

void place_nodes(NodeRecords& nodes, std::span<const Piece> tokens, std::size_t input_size) {
  nodes.front().start = 0;
  nodes.front().end = static_cast<std::uint32_t>(input_size);
  // An empty node stands after the token before it, unless that is outside the node around it. The
  // last node that was not empty starts at or before this token, and later only if it is around.
  std::uint32_t last_start = 0;
  for (NodeRecord& node : std::span(nodes).subspan(1)) {
    if (node.start == node.end) {
      node.start = node.end =
          std::max(last_start, node.start == 0 ? 0 : tokens[node.start - 1].end);
    } else {
      node.start = last_start = tokens[node.start].start;
      node.end = tokens[node.end - 1].end;
    }
  }
}

NodeRecords expand_tokens(const NodeRecords& nodes, const IdVector<RuleId, bool>& lexical,
                          const LeafExpansion& expansion, Budget& budget) {
  struct Open {
    std::size_t index;
    /// In `nodes`.
    const NodeRecord* after;
  };
  MemoryClaim memory(budget);
  NodeRecords expanded;
  std::vector<Open> open;
  for (const NodeRecord& node : nodes) {
    if (index_of(node.rule) < lexical.size() && lexical[node.rule]) {
      for (const NodeRecord& inner : expansion(node)) {
        expanded.push_back(
            {inner.rule, node.start + inner.start, node.start + inner.end, inner.size});
      }
    } else {
      open.push_back({expanded.size(), &node + node.size});
      expanded.push_back(node);
    }
    for (; !open.empty() && open.back().after == &node + 1; open.pop_back()) {
      expanded[open.back().index].size =
          static_cast<std::uint32_t>(expanded.size() - open.back().index);
    }
    memory.set((nodes.size() + expanded.capacity()) * sizeof(NodeRecord));
  }
  return expanded;
}

} // namespace abnf
