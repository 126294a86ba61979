// Crossing a run of bytes that all lead from a row back to itself, such as indentation or the
// inside of a string. A table walk has to wait for each look-up before it can start the next; here,
// 16 or 32 bytes are tested at once against the row's set.
#pragma once

#include <abnf/recognise/cache_options.hpp>

#include <cstdint>
#include <cstring>

#if defined(__x86_64__) && defined(__GNUC__)
#define ABNF_HAS_X86_VECTORS
#include <immintrin.h>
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

// Each `skip` returns a place from `at` up to `end` before which all bytes are in `set`.

struct NoRuns {
  static const char* skip(const unsigned char*, const char* at, const char*) { return at; }
};

struct PortableRuns {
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

/// `wanted`, or the best way below it that this processor has.
[[nodiscard]] inline RunSkipping available(RunSkipping wanted) {
#ifdef ABNF_HAS_X86_VECTORS
  if (wanted == RunSkipping::avx2 && __builtin_cpu_supports("avx2") &&
      __builtin_cpu_supports("bmi")) {
    return wanted;
  }
  if (wanted >= RunSkipping::ssse3 && __builtin_cpu_supports("ssse3")) {
    return RunSkipping::ssse3;
  }
#endif
  return wanted == RunSkipping::none ? wanted : RunSkipping::portable;
}

} // namespace abnf
