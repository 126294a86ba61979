// The tree of a two-level grammar is built over tokens. These turn it into one over bytes.
#pragma once

#include <abnf/recognise/pieces.hpp>
#include <abnf/text/budget.hpp>
#include <abnf/tree/node_record.hpp>

#include <functional>
#include <span>

namespace abnf {

/// Replaces the numbers of tokens by offsets. A node runs from its first token to its last, and the
/// root over the whole input.
void place_nodes(NodeRecords& nodes, std::span<const Piece> tokens, std::size_t input_size);

/// The nodes that stand for a leaf, with offsets from its start. They may be none, or a forest.
using LeafExpansion = std::function<std::span<const NodeRecord>(const NodeRecord&)>;

/// Replaces the nodes of the `lexical` rules. Throws a `Failure` past `max_memory`.
[[nodiscard]] NodeRecords expand_tokens(const NodeRecords& nodes,
                                        const IdVector<RuleId, bool>& lexical,
                                        const LeafExpansion& expansion, Budget& budget);

} // namespace abnf
