// The chosen tree for any grammar, left-recursive and cyclic ones included. A derivation is written
// as its choices in reading order: an alternative's number, and for a repetition 0 to iterate and 1
// to stop. Of the derivations with no optional empty iteration and no node inside another of the
// same rule and span, the chosen one has the lexicographically first choices.
#pragma once

#include <abnf/tree/node_record.hpp>
#include <tests/support/naive_recogniser.hpp>

namespace abnf::testing {

/// `chart` is of the same graph and start rule, and matches. Offsets count values.
[[nodiscard]] NodeRecords first_derivation(const RuleGraph& graph, RuleId start,
                                           const NaiveRecogniser& chart);

} // namespace abnf::testing
