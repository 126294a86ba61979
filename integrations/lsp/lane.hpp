// A thread that does jobs in their order.
#pragma once

#include <atomic>
#include <condition_variable>
#include <deque>
#include <functional>
#include <memory>
#include <mutex>
#include <thread>

namespace abnf::lsp {

/// Copies share one flag.
class Cancellation {
public:
  void cancel() const { *flag_ = true; }
  /// Whether it was cancelled. This serves as `Limits::should_stop`.
  bool operator()() const { return *flag_; }

private:
  std::shared_ptr<std::atomic<bool>> flag_ = std::make_shared<std::atomic<bool>>(false);
};

class Lane {
public:
  Lane() : thread_([this] { work(); }) {}
  Lane(const Lane&) = delete;
  Lane& operator=(const Lane&) = delete;
  /// Finishes the jobs first.
  ~Lane();

  /// `job` throws nothing.
  void post(std::function<void()> job);
  /// Until the jobs so far are done.
  void wait();

private:
  void work();

  std::mutex mutex_;
  std::condition_variable changed_;
  /// The one at work stays in front.
  std::deque<std::function<void()>> jobs_;
  bool is_closing_ = false;
  std::thread thread_;
};

} // namespace abnf::lsp
