#include <abnf/tools/support/ordered_pool.hpp>

#include <exception>
#include <map>
#include <thread>
#include <vector>

namespace abnf::tools {
namespace {

/// Bounds the reports that wait behind a slow task.
constexpr std::size_t max_waiting_per_worker = 16;

class OrderedPool {
public:
  OrderedPool(Console& console, std::size_t workers, const std::function<Task()>& next)
      : console_(console), workers_(workers), next_(next) {}

  void run() {
    std::vector<std::thread> threads;
    try {
      while (threads.size() + 1 < workers_) {
        threads.emplace_back([this, worker = threads.size() + 1] { work(worker); });
      }
    } catch (const std::exception&) {
      // The threads that did start do all the work.
      threads.shrink_to_fit();
    }
    work(0);
    for (std::thread& thread : threads) {
      thread.join();
    }
    if (failure_) {
      std::rethrow_exception(failure_);
    }
  }

private:
  /// Throws nothing, so that every thread is joined.
  void work(std::size_t worker) {
    try {
      while (run_next_task(worker)) {
      }
    } catch (...) {
      const std::lock_guard lock(output_);
      failure_ = failure_ ? failure_ : std::current_exception();
      has_room_.notify_all();
    }
  }

  bool run_next_task(std::size_t worker) {
    std::unique_lock input(input_);
    const Task task = next_();
    if (!task) {
      return false;
    }
    const std::size_t ticket = tickets_++;
    input.unlock();

    Report report = console_.deferred_report();
    task(worker, report);

    std::unique_lock output(output_);
    waiting_.emplace(ticket, std::move(report));
    while (!failure_ && !waiting_.empty() && waiting_.begin()->first == printed_) {
      console_.report().absorb(std::move(waiting_.extract(waiting_.begin()).mapped()));
      ++printed_;
    }
    has_room_.notify_all();
    has_room_.wait(
        output, [&] { return failure_ || ticket < printed_ + max_waiting_per_worker * workers_; });
    return !failure_;
  }

  Console& console_;
  std::size_t workers_;
  const std::function<Task()>& next_;

  std::mutex input_;
  std::size_t tickets_ = 0;

  std::mutex output_;
  std::condition_variable has_room_;
  std::map<std::size_t, Report> waiting_;
  std::size_t printed_ = 0;
  std::exception_ptr failure_;
};

} // namespace

std::size_t worker_count(std::size_t jobs) {
  return jobs > 0 ? jobs : std::max(1U, std::thread::hardware_concurrency());
}

void run_in_order(Console& console, std::size_t workers, const std::function<Task()>& next) {
  if (workers > 1) {
    OrderedPool(console, workers, next).run();
    return;
  }
  while (const Task task = next()) {
    task(0, console.report());
    console.report().flush();
  }
}

} // namespace abnf::tools
