// Invariants. They are checked where the build sets ABNF_ASSERTIONS, as the sanitizer builds do,
// and are only compiled elsewhere. No input may make one fail.
#pragma once

#include <cstdio>
#include <cstdlib>

namespace abnf {

#ifdef ABNF_ASSERTIONS
inline constexpr bool checks_invariants = true;
#else
inline constexpr bool checks_invariants = false;
#endif

[[noreturn]] inline void fail_invariant(const char* condition, const char* file, int line) {
  std::fprintf(stderr, "%s:%d: broken invariant: %s\n", file, line, condition);
  std::abort();
}

} // namespace abnf

#define ABNF_ASSERT(...)                                                                           \
  (!::abnf::checks_invariants || (__VA_ARGS__)                                                     \
       ? void()                                                                                    \
       : ::abnf::fail_invariant(#__VA_ARGS__, __FILE__, __LINE__))
