// What the comparisons of the engine with the naive readers share.
#pragma once

#include <abnf/match/matcher.hpp>
#include <tests/support/random.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>
#include <string_view>

namespace abnf::testing {

template <class T>
void require_same(std::string_view subject, const T& found, const T& expected) {
  if (found != expected) {
    throw std::runtime_error(
        fmt::format("{}\n  found:    {}\n  expected: {}", subject, found, expected));
  }
}

/// The verdict on `text`, cut at random into pieces of up to `max_length` bytes.
inline bool feed_in_pieces(Matcher& matcher, std::string_view text, std::size_t max_length,
                           Random& random) {
  matcher.begin();
  for (bool viable = true; viable && !text.empty();) {
    const std::size_t length = random.between(0, std::min(max_length, text.size()));
    viable = matcher.feed(text.substr(0, length));
    text.remove_prefix(length);
  }
  return matcher.finish();
}

} // namespace abnf::testing
