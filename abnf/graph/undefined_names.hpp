// Faults for names that no rule has, each with the likeliest reason.
#pragma once

#include <abnf/graph/shelf.hpp>

#include <span>

namespace abnf {

struct UndefinedName {
  ExprId use;
  const Scope* scope = nullptr;
  /// The RFC that it should come from, and that is not at hand.
  std::optional<RfcNumber> missing;
};

/// Adds a fault to `graph` for each rule's first use of each name. `uses` is grouped by rule.
void report_undefined_names(RuleGraph& graph, Shelf& shelf, std::span<const UndefinedName> uses);

} // namespace abnf
