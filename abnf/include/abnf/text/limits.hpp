#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <optional>

// The build defines this, for the library and its users alike, where the standard library has no
// `std::stop_token`.
#ifndef ABNF_NO_STOP_TOKEN
#include <stop_token>
#endif

namespace abnf {

/// Bounds on the work for one input. Passing one gives an error of kind `limit`.
struct Limits {
  /// Bytes for the parser's caches, its stack and the tree.
  std::uint64_t max_memory = std::uint64_t{4} << 30U;
  /// Replaces the default bound on work, which grows with the input's length.
  std::optional<std::chrono::duration<double>> timeout;
#ifndef ABNF_NO_STOP_TOKEN
  /// A stop request, from any thread, ends the work with an error of kind `cancelled`.
  std::stop_token cancel;
#endif
  /// The same on every platform. The working thread calls it about once a millisecond.
  std::function<bool()> should_stop = {};
};

} // namespace abnf
