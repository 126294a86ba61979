// What a two-level grammar cuts an input into.
#pragma once

#include <cstdint>
#include <vector>

namespace abnf {

/// Bytes of an input that are one token, or one match of a skip rule.
struct Piece {
  std::uint32_t start = 0;
  std::uint32_t end = 0;
};

struct Pieces {
  std::vector<Piece> tokens;
  std::vector<Piece> skipped;
};

} // namespace abnf
