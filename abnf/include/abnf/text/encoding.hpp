#pragma once

#include <cstdint>

namespace abnf {

/// How an input's bytes become the values that a grammar's terminals match.
enum class Encoding : std::uint8_t {
  /// The grammar's own default: `bytes` when no terminal is above 0xFF, else `utf8`.
  automatic,
  bytes,
  utf8,
  /// In the order that a leading byte-order mark gives, which is skipped. Without one,
  /// little-endian unless the first byte is zero and the second is not.
  utf16,
  latin1,
};

} // namespace abnf
