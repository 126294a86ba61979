// Holds the work on one input to its limits. Passing one throws a `Failure`.
#pragma once

#include <abnf/text/limits.hpp>

#include <chrono>
#include <cstdint>
#include <memory>
#include <utility>

namespace abnf {

/// When the work on an input began. Where several passes or budgets serve one input, its owner sets
/// this, and they share one timeout.
using InputStart = std::shared_ptr<std::chrono::steady_clock::time_point>;

class Budget {
public:
  /// About two seconds.
  static constexpr std::uint64_t default_free_work = 100'000'000;

  /// Any input may take `free_work`, beside what its length earns.
  explicit Budget(Limits limits, std::uint64_t free_work = default_free_work, InputStart start = {})
      : free_work_(free_work), shared_start_(std::move(start)) {
    set_limits(std::move(limits));
  }

  /// They hold from the next input on.
  void set_limits(Limits limits);

  /// Starts on a new input.
  void reset() {
    earlier_work_ += work_;
    work_ = 0;
    input_bytes_ = 0;
    next_check_ = check_interval;
    if (is_watched_) {
      started_ = shared_start_ ? *shared_start_ : std::chrono::steady_clock::now();
      check();
    }
  }

  /// A unit is about one Earley item.
  void spend(std::uint64_t units) {
    work_ += units;
    if (work_ >= next_check_) {
      check();
    }
  }

  /// Input raises the default bound on work.
  void take_input(std::uint64_t bytes) {
    input_bytes_ += bytes;
    spend(bytes);
  }

  void check();

  /// Over all inputs.
  [[nodiscard]] std::uint64_t total_work() const { return earlier_work_ + work_; }
  [[nodiscard]] std::uint64_t max_memory() const { return limits_.max_memory; }

  /// Whether what earlier inputs left behind would stand in the way of the next. Asking ends the
  /// memory of a refusal.
  [[nodiscard]] bool is_crowded() {
    return std::exchange(has_refused_memory_, false) || claimed_ > limits_.max_memory / 2;
  }

private:
  friend class MemoryClaim;
  static constexpr std::uint64_t check_interval = 1U << 16U;

  Limits limits_;
  /// By a clock, or by someone who may cancel.
  bool is_watched_ = false;
  std::uint64_t free_work_;
  InputStart shared_start_;
  std::uint64_t earlier_work_ = 0;
  std::chrono::steady_clock::time_point started_;
  std::uint64_t work_ = 0;
  std::uint64_t next_check_ = check_interval;
  std::uint64_t input_bytes_ = 0;
  std::uint64_t claimed_ = 0;
  bool has_refused_memory_ = false;
};

/// Throws the `Failure` for the memory limit when `bytes` is above `limit`.
void require_memory(std::uint64_t bytes, std::uint64_t limit);

/// One owner's share of the memory limit.
class MemoryClaim {
public:
  explicit MemoryClaim(Budget& budget) : budget_(budget) {}
  MemoryClaim(const MemoryClaim&) = delete;
  MemoryClaim& operator=(const MemoryClaim&) = delete;
  ~MemoryClaim() { budget_.claimed_ -= bytes_; }

  void set(std::uint64_t bytes);

private:
  Budget& budget_;
  std::uint64_t bytes_ = 0;
};

} // namespace abnf
