#include <abnf/text/budget.hpp>
#include <abnf/text/failure.hpp>

#include <fmt/core.h>

namespace abnf {
namespace {

/// Far more than a linear parse needs.
constexpr std::uint64_t work_per_byte = 1000;

bool is_cancelled(const Limits& limits) {
#ifndef ABNF_NO_STOP_TOKEN
  if (limits.cancel.stop_requested()) {
    return true;
  }
#endif
  return limits.should_stop && limits.should_stop();
}

} // namespace

void Budget::set_limits(Limits limits) {
  limits_ = std::move(limits);
  is_watched_ = limits_.timeout || limits_.should_stop;
#ifndef ABNF_NO_STOP_TOKEN
  is_watched_ = is_watched_ || limits_.cancel.stop_possible();
#endif
}

void Budget::check() {
  next_check_ = work_ + check_interval;
  if (is_cancelled(limits_)) {
    throw Failure(ErrorKind::cancelled, "cancelled");
  }
  if (limits_.timeout) {
    if (std::chrono::steady_clock::now() - started_ > *limits_.timeout) {
      throw Failure(ErrorKind::limit,
                    fmt::format("time limit of {:g} s reached; a larger --timeout lifts it",
                                limits_.timeout->count()));
    }
  } else if (work_ > free_work_ + work_per_byte * input_bytes_) {
    throw Failure(ErrorKind::limit, "work limit reached: the grammar has too many readings to "
                                    "follow at once; --timeout SECONDS lifts the limit");
  }
}

void require_memory(std::uint64_t bytes, std::uint64_t limit) {
  if (bytes > limit) {
    const bool in_mebibytes = limit % (1U << 20U) == 0;
    throw Failure(ErrorKind::limit,
                  fmt::format("memory limit of {} {} reached; a larger --max-memory lifts it",
                              in_mebibytes ? limit >> 20U : limit, in_mebibytes ? "MiB" : "bytes"));
  }
}

void MemoryClaim::set(std::uint64_t bytes) {
  const std::uint64_t total = budget_.claimed_ - bytes_ + bytes;
  if (bytes > bytes_ && total > budget_.max_memory()) {
    budget_.has_refused_memory_ = true;
    require_memory(total, budget_.max_memory());
  }
  budget_.claimed_ = total;
  bytes_ = bytes;
}

} // namespace abnf
