// The rules of a graph as the text of one grammar file, with their comments, before formatting.
#pragma once

#include <abnf/graph/rule_graph.hpp>

namespace abnf {

enum class Joining : std::uint8_t {
  /// Dialects stay as they are.
  as_written,
  /// `#` lists are spelled out, names lose their `_`, and imports are not named again.
  standard,
};

/// A broken rule becomes a comment, so that its name stays undefined.
[[nodiscard]] std::string join_rules(const RuleGraph& graph, Joining joining);

} // namespace abnf
