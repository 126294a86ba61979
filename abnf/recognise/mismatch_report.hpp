#pragma once

#include <abnf/recognise/character.hpp>
#include <abnf/recognise/mismatch.hpp>
#include <abnf/recognise/ways_out.hpp>
#include <abnf/tables/vocabulary.hpp>

namespace abnf {

/// Says what could come next for one recogniser, whose inputs fail at the same places again and
/// again. It runs the start rule of the vocabulary.
class MismatchReports {
public:
  MismatchReports(Recogniser& recogniser, LazyVocabulary& vocabulary)
      : recogniser_(recogniser), vocabulary_(vocabulary) {}

  [[nodiscard]] std::shared_ptr<const Outlook> outlook();
  [[nodiscard]] Mismatch report(Obstacle obstacle) {
    return {obstacle.offset, obstacle.length, std::move(obstacle.description), outlook()};
  }
  /// The scans of a shortest way to the end of a match.
  [[nodiscard]] std::vector<StateId> way_out() { return ways_out().scans(recogniser_); }

private:
  enum class KeyId : std::uint32_t {};

  WaysOut& ways_out() { return ways_out_ ? *ways_out_ : ways_out_.emplace(recogniser_.program()); }
  [[nodiscard]] std::shared_ptr<const Outlook> work_out();

  Recogniser& recogniser_;
  LazyVocabulary& vocabulary_;
  std::optional<WaysOut> ways_out_;
  /// A row and its stack.
  Interner<KeyId, std::uint32_t> keys_;
  std::vector<std::shared_ptr<const Outlook>> outlooks_;
  std::vector<std::uint32_t> key_;
  std::uint64_t generation_ = 0;
};

} // namespace abnf
