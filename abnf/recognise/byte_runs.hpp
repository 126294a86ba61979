// Crossing a run of bytes that all lead from a row back to itself, such as indentation or the
// inside of a string. A table walk has to wait for each look-up before it can start the next; here,
// 16 or 32 bytes are tested at once against the row's set.
//
// All code for a particular processor is here. To add one, write a struct like `NeonRuns` and name
// it in `visit_runs`.
#pragma once

#include <abnf/recognise/cache_options.hpp>

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <limits>

#if defined(__x86_64__) && defined(__GNUC__)
#define ABNF_HAS_X86_VECTORS
#include <immintrin.h>
#elif defined(__AARCH64EL__) && defined(__ARM_NEON)
#define ABNF_HAS_NEON
#include <arm_neon.h>
#endif

namespace abnf {

/// A set of bytes in 32 bytes, laid out for a shuffle instruction: a byte's low four bits and its
/// top bit pick an entry, and its other three a bit of that.
struct ByteSet {
  static constexpr std::size_t size = 32;

  static void add(unsigned char* set, unsigned byte) {
    set[entry_of(byte)] = static_cast<unsigned char>(set[entry_of(byte)] | bit_of(byte));
  }
  [[nodiscard]] static bool has(const unsigned char* set, unsigned byte) {
    return (set[entry_of(byte)] & bit_of(byte)) != 0;
  }

private:
  static unsigned entry_of(unsigned byte) { return (byte & 15U) | (byte >> 7U << 4U); }
  static unsigned bit_of(unsigned byte) { return 1U << (byte >> 4U & 7U); }
};

// Each `skip` returns a place from `at` up to `end` before which all bytes are in `set`. It
// looks only at whole blocks of `block_size`.
//
// `skip` can only be inlined into a loop that is compiled for the same processor. `compiled<loop>`
// is such a copy of the function `loop`; its types come from the pointer that it is assigned to.

/// For code that every processor of the target can run.
struct BaselineCode {
  template <auto loop, class Result, class... Arguments>
  [[gnu::flatten]] static Result compiled(Arguments... arguments) {
    return loop(arguments...);
  }
};

struct NoRuns : BaselineCode {
  static constexpr std::size_t block_size = std::numeric_limits<std::size_t>::max();

  static const char* skip(const unsigned char*, const char* at, const char*) { return at; }
};

struct PortableRuns : BaselineCode {
  static constexpr std::size_t block_size = 1;

  static const char* skip(const unsigned char* set, const char* at, const char* end) {
    while (at < end && ByteSet::has(set, static_cast<unsigned char>(*at))) {
      ++at;
    }
    return at;
  }
};

#ifdef ABNF_HAS_X86_VECTORS
/// Byte `n` is `1 << n`.
inline constexpr auto single_bits = static_cast<long long>(0x8040'2010'0804'0201);

struct Ssse3Runs {
  static constexpr std::size_t block_size = 16;

  template <auto loop, class Result, class... Arguments>
  [[gnu::target("ssse3"), gnu::flatten]] static Result compiled(Arguments... arguments) {
    return loop(arguments...);
  }

  [[gnu::target("ssse3")]] static const char* skip(const unsigned char* set, const char* at,
                                                   const char* end) {
    const __m128i low = _mm_loadu_si128(reinterpret_cast<const __m128i*>(set));
    const __m128i high = _mm_loadu_si128(reinterpret_cast<const __m128i*>(set + 16));
    for (; end - at >= 16; at += 16) {
      const __m128i bytes = _mm_loadu_si128(reinterpret_cast<const __m128i*>(at));
      const __m128i entries =
          _mm_shuffle_epi8(low, bytes) | _mm_shuffle_epi8(high, bytes ^ _mm_set1_epi8(-128));
      const __m128i bits = _mm_shuffle_epi8(_mm_set1_epi64x(single_bits),
                                            _mm_srli_epi16(bytes, 4) & _mm_set1_epi8(7));
      if (const int outside =
              _mm_movemask_epi8(_mm_cmpeq_epi8(entries & bits, _mm_setzero_si128()))) {
        return at + __builtin_ctz(static_cast<unsigned>(outside));
      }
    }
    return at;
  }
};

struct Avx2Runs {
  static constexpr std::size_t block_size = 32;

  template <auto loop, class Result, class... Arguments>
  [[gnu::target("avx2,bmi"), gnu::flatten]] static Result compiled(Arguments... arguments) {
    return loop(arguments...);
  }

  [[gnu::target("avx2,bmi")]] static const char* skip(const unsigned char* set, const char* at,
                                                      const char* end) {
    const __m256i low =
        _mm256_broadcastsi128_si256(_mm_loadu_si128(reinterpret_cast<const __m128i*>(set)));
    const __m256i high =
        _mm256_broadcastsi128_si256(_mm_loadu_si128(reinterpret_cast<const __m128i*>(set + 16)));
    for (; end - at >= 32; at += 32) {
      const __m256i bytes = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(at));
      const __m256i entries = _mm256_shuffle_epi8(low, bytes) |
                              _mm256_shuffle_epi8(high, bytes ^ _mm256_set1_epi8(-128));
      const __m256i bits = _mm256_shuffle_epi8(_mm256_set1_epi64x(single_bits),
                                               _mm256_srli_epi16(bytes, 4) & _mm256_set1_epi8(7));
      if (const int outside =
              _mm256_movemask_epi8(_mm256_cmpeq_epi8(entries & bits, _mm256_setzero_si256()))) {
        return at + __builtin_ctz(static_cast<unsigned>(outside));
      }
    }
    return at;
  }
};
#endif

#ifdef ABNF_HAS_NEON
struct NeonRuns : BaselineCode {
  static constexpr std::size_t block_size = 16;

  static const char* skip(const unsigned char* set, const char* at, const char* end) {
    const uint8x16x2_t table = {{vld1q_u8(set), vld1q_u8(set + 16)}};
    for (; end - at >= 16; at += 16) {
      const uint8x16_t bytes = vld1q_u8(reinterpret_cast<const unsigned char*>(at));
      // Each byte's top bit, inserted above its low four.
      const uint8x16_t entries = vqtbl2q_u8(table, vsliq_n_u8(bytes, vshrq_n_u8(bytes, 7), 4));
      const uint8x16_t shifts = vandq_u8(vshrq_n_u8(bytes, 4), vdupq_n_u8(7));
      const uint8x16_t inside =
          vtstq_u8(entries, vshlq_u8(vdupq_n_u8(1), vreinterpretq_s8_u8(shifts)));
      // NEON cannot gather one bit of each byte, but a narrowing shift keeps four.
      const uint8x8_t nibbles = vshrn_n_u16(vreinterpretq_u16_u8(inside), 4);
      if (const std::uint64_t outside = ~vget_lane_u64(vreinterpret_u64_u8(nibbles), 0)) {
        return at + std::countr_zero(outside) / 4;
      }
    }
    return at;
  }
};
#endif

/// Calls `visit` with the struct for `wanted`, or for the best way below it that this processor
/// has.
template <class Visitor>
auto visit_runs(RunSkipping wanted, const Visitor& visit) {
#if defined(ABNF_HAS_X86_VECTORS)
  if (wanted >= RunSkipping::wide_vectors && __builtin_cpu_supports("avx2") &&
      __builtin_cpu_supports("bmi")) {
    return visit(Avx2Runs());
  }
  if (wanted >= RunSkipping::narrow_vectors && __builtin_cpu_supports("ssse3")) {
    return visit(Ssse3Runs());
  }
#elif defined(ABNF_HAS_NEON)
  if (wanted >= RunSkipping::narrow_vectors) {
    return visit(NeonRuns());
  }
#endif
  return wanted == RunSkipping::none ? visit(NoRuns()) : visit(PortableRuns());
}

} // namespace abnf
