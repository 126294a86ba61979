#pragma once

#include <cstddef>
#include <cstdint>

namespace abnf {

/// How a run of bytes that all leave the recogniser in one row is crossed.
enum class RunSkipping : std::uint8_t { none, portable, ssse3, avx2 };

/// The accelerators. No setting changes a result.
struct CacheOptions {
  /// The budget for remembered steps, in bytes. With 0, every step is worked out afresh.
  std::size_t size = std::size_t{16} << 20U;
  /// The most that is used, where the processor has it.
  RunSkipping runs = RunSkipping::avx2;
  /// The bytes of input after which a table of byte pairs pays. It may take a quarter of `size`
  /// more.
  std::uint64_t pairs_after = std::uint64_t{1} << 18U;
};

} // namespace abnf
