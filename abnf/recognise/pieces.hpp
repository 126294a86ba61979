// What a two-level grammar cuts an input into.
#pragma once

#include <cstdint>

#include <abnf/text/large_vector.hpp>

namespace abnf {

/// Bytes of an input that are one token, or one match of a skip rule.
struct Piece {
  std::uint32_t start = 0;
  std::uint32_t end = 0;
};

struct Pieces {
  LargeVector<Piece> tokens;
  /// But for lone spaces and line feeds, which are most of them.
  LargeVector<Piece> skipped;
};

} // namespace abnf
