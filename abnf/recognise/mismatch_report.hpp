#pragma once

#include <abnf/recognise/character.hpp>
#include <abnf/recognise/mismatch.hpp>
#include <abnf/tables/vocabulary.hpp>

namespace abnf {

/// Explains why `recogniser`, which runs the vocabulary's start rule, cannot take `obstacle`.
[[nodiscard]] Mismatch report_mismatch(const Vocabulary& vocabulary, Recogniser& recogniser,
                                       const Obstacle& obstacle);

/// The same, for one recogniser whose inputs fail at the same places again and again.
class MismatchReports {
public:
  [[nodiscard]] Mismatch report(const Vocabulary& vocabulary, Recogniser& recogniser,
                                const Obstacle& obstacle);

private:
  enum class KeyId : std::uint32_t {};

  /// A row and its stack.
  Interner<KeyId, std::uint32_t> keys_;
  std::vector<std::optional<Mismatch>> reports_;
  std::vector<std::uint32_t> key_;
  std::uint64_t generation_ = 0;
};

} // namespace abnf
