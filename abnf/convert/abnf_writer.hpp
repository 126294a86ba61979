#pragma once

#include <abnf/graph/rule_graph.hpp>

#include <span>

namespace abnf {

/// `roots` and all that they reach, core rules too, in RFC 5234's notation alone. The first is the
/// start, and none reaches a fault.
[[nodiscard]] std::string write_abnf(const RuleGraph& graph, std::span<const RuleId> roots);

} // namespace abnf
