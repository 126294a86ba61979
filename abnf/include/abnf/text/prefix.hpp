#pragma once

#include <cstddef>
#include <optional>

namespace abnf {

/// How much of the start of a buffer matches.
struct Prefix {
  /// In bytes, of the longest prefix that matches. Absent while none does.
  std::optional<std::size_t> length;
  /// The buffer ended where more bytes could make a longer match, or a first one.
  bool could_grow = false;
};

} // namespace abnf
