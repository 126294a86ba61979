#pragma once

#include <cstddef>
#include <cstdint>

namespace abnf {

/// How a run of bytes that all leave the recogniser in one row is crossed. Narrow vectors
/// have 16 bytes (SSSE3, NEON), and wide ones 32 (AVX2).
enum class RunSkipping : std::uint8_t { none, portable, narrow_vectors, wide_vectors };

/// The accelerators. No setting changes a result.
struct CacheOptions {
  /// The budget for remembered steps, in bytes. With 0, every step is worked out afresh.
  std::size_t size = std::size_t{16} << 20U;
  /// The most that is used, where the processor has it.
  RunSkipping runs = RunSkipping::wide_vectors;
  /// The bytes of input after which a table of byte pairs pays. It may take a quarter of `size`
  /// more.
  std::uint64_t pairs_after = std::uint64_t{1} << 18U;
  /// Whether lines are walked side by side. Each of up to three tables may take a quarter of
  /// `size`.
  bool lanes = true;
};

} // namespace abnf
