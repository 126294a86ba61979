// Seeded choices that are the same on every platform, which the standard's distributions are not.
#pragma once

#include <bit>
#include <cstdint>

namespace abnf {

/// Steele, Lea and Flood's SplitMix64.
class Dice {
public:
  explicit Dice(std::uint64_t seed) : state_(seed) {}

  std::uint64_t roll() {
    std::uint64_t mixed = state_ += 0x9E37'79B9'7F4A'7C15;
    mixed = (mixed ^ mixed >> 30U) * 0xBF58'476D'1CE4'E5B9;
    mixed = (mixed ^ mixed >> 27U) * 0x94D0'49BB'1331'11EB;
    return mixed ^ mixed >> 31U;
  }
  /// `most` is below 2^63 in these two.
  std::uint64_t up_to(std::uint64_t most) { return roll() % (most + 1); }
  /// Each number of binary digits is as likely as another.
  std::uint64_t up_to_by_magnitude(std::uint64_t most) {
    const std::uint64_t shift =
        up_to(most == 0 ? 0 : static_cast<std::uint64_t>(std::bit_width(most)) - 1);
    return up_to(most >> shift);
  }
  bool one_in(std::uint64_t odds) { return roll() % odds == 0; }

  template <class Items>
  const auto& pick(const Items& items) {
    return items[static_cast<std::size_t>(up_to(items.size() - 1))];
  }

private:
  std::uint64_t state_;
};

} // namespace abnf
