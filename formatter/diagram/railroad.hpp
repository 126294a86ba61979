// A rule as a railroad diagram.
#pragma once

#include <abnf/graph/rule_graph.hpp>

namespace abnf {

/// The id of a rule's part of the page. A library's rule may share its name with another.
[[nodiscard]] std::string anchor_of(const RuleGraph& graph, RuleId rule);

enum class DiagramUse : std::uint8_t { in_page, alone };

/// In a page it has links; alone, its own style.
[[nodiscard]] std::string draw_rule(const RuleGraph& graph, RuleId rule, DiagramUse use);

} // namespace abnf
