#pragma once

#include <cstddef>

namespace abnf {

/// The accelerators. No setting changes a result.
struct CacheOptions {
  /// The budget for remembered steps, in bytes. With 0, every step is worked out afresh.
  std::size_t size = std::size_t{16} << 20U;
};

} // namespace abnf
