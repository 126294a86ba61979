#pragma once

#include <abnf/earley/character_reader.hpp>
#include <abnf/earley/mismatch.hpp>
#include <abnf/tables/vocabulary.hpp>

namespace abnf {

/// Explains why `recogniser`, which matches `start`, cannot take `obstacle`.
[[nodiscard]] Mismatch report_mismatch(const RuleGraph& graph, RuleId start,
                                       const Vocabulary& vocabulary, Recogniser& recogniser,
                                       const Obstacle& obstacle);

} // namespace abnf
