// The reader that defines which tree is chosen: it tries earlier alternatives first, iterates for
// as long as it can, never takes an optional empty iteration, and backs up on failure.
#pragma once

#include <abnf/graph/rule_graph.hpp>
#include <abnf/tree/node_record.hpp>

#include <optional>
#include <string_view>

namespace abnf::testing {

/// The first tree found, with offsets that count values. Nothing if `text` does not match, or if
/// the reader meets left recursion or a few thousand steps are not enough.
[[nodiscard]] std::optional<NodeRecords> backtrack(const RuleGraph& graph, RuleId start,
                                                   std::u32string_view text);

} // namespace abnf::testing
