#pragma once

#include <abnf/recognise/character.hpp>
#include <abnf/recognise/mismatch.hpp>
#include <abnf/tables/vocabulary.hpp>

namespace abnf {

/// Explains why `recogniser`, which runs the vocabulary's start rule, cannot take `obstacle`.
[[nodiscard]] Mismatch report_mismatch(const Vocabulary& vocabulary, Recogniser& recogniser,
                                       const Obstacle& obstacle);

} // namespace abnf
