// Advice costs a thousand times a verdict on a line, and nobody reads it a million times. So only
// the first mismatching lines get it, and the same ones with any number of threads.
#pragma once

#include <atomic>
#include <condition_variable>
#include <cstddef>
#include <mutex>
#include <set>

namespace abnf::tools {

class AdviceRation {
public:
  /// Held while one block of lines is worked on.
  class Turn {
  public:
    /// Blocks are numbered from 0, and each must get its turn.
    Turn(AdviceRation& ration, std::size_t block) : ration_(ration), block_(block) {}
    Turn(const Turn&) = delete;
    Turn& operator=(const Turn&) = delete;
    ~Turn();

    /// Whether the next mismatch gets advice. It may wait for the earlier blocks.
    [[nodiscard]] bool take();

  private:
    AdviceRation& ration_;
    std::size_t block_;
  };

private:
  static constexpr std::size_t advised_lines = 10;

  std::mutex mutex_;
  std::condition_variable has_changed_;
  std::atomic<std::size_t> left_ = advised_lines;
  /// The first block that is not done, and the later ones that are.
  std::size_t current_ = 0;
  std::set<std::size_t> done_;
};

} // namespace abnf::tools
