// Seeded choices that are the same with every standard library.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <initializer_list>
#include <iterator>
#include <random>

namespace abnf::testing {

class Random {
public:
  explicit Random(std::uint32_t seed) : engine_(seed) {}

  std::size_t below(std::size_t bound) { return engine_() % bound; }
  std::size_t between(std::size_t low, std::size_t high) { return low + below(high - low + 1); }
  bool one_in(std::size_t odds) { return below(odds) == 0; }

  template <class Items>
  auto pick(const Items& items) {
    return std::data(items)[below(std::size(items))];
  }
  const char* pick(std::initializer_list<const char*> items) { return pick<>(items); }

private:
  std::mt19937 engine_;
};

/// `usual` times the environment variable ABNF_TEST_SCALE, for longer runs of property tests.
[[nodiscard]] inline std::uint32_t seed_count(std::uint32_t usual) {
  const char* scale = std::getenv("ABNF_TEST_SCALE");
  return scale == nullptr ? usual
                          : usual * static_cast<std::uint32_t>(std::strtoul(scale, nullptr, 10));
}

} // namespace abnf::testing
