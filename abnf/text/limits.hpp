#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <stop_token>

namespace abnf {

/// Bounds on the work for one input. Passing one gives an error of kind `limit`.
struct Limits {
  /// Bytes for the parser's tables, its stack and the tree.
  std::uint64_t max_memory = std::uint64_t{4} << 30U;
  /// Replaces the default bound on work, which grows with the input's length.
  std::optional<std::chrono::duration<double>> timeout;
  /// A stop request, from any thread, ends the work with an error of kind `cancelled`.
  std::stop_token cancel;
};

} // namespace abnf
