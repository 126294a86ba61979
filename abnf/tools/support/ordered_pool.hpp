// Work on several threads, with its reports printed in the order of the input.
#pragma once

#include <abnf/tools/support/console.hpp>

#include <functional>

namespace abnf::tools {

/// `worker` numbers the thread from 0, so that it can keep a parser of its own.
using Task = std::function<void(std::size_t worker, Report& report)>;

/// One thread on each core for 0.
[[nodiscard]] std::size_t worker_count(std::size_t jobs);

/// Runs the tasks that `next` gives until it gives an empty one. One thread calls it at a time.
void run_in_order(Console& console, std::size_t workers, const std::function<Task()>& next);

} // namespace abnf::tools
