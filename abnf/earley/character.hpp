// One character of an input, in any of its encodings.
#pragma once

#include <abnf/text/encoding.hpp>
#include <abnf/text/unicode.hpp>

#include <string>
#include <string_view>

namespace abnf {

/// How a UTF-16 text starts.
struct Utf16Start {
  bool big_endian = false;
  /// Of the byte-order mark, or 0.
  std::uint8_t mark_length = 0;
};

[[nodiscard]] Utf16Start utf16_start(std::string_view text);

/// The first character of `bytes`, which is not empty.
[[nodiscard]] Decoded decode_character(std::string_view bytes, Encoding encoding, bool big_endian);

struct CharacterDescription {
  std::string text;
  std::size_t length = 0;
};

/// The first character of `bytes`, or the end of the input, as a message names it.
[[nodiscard]] CharacterDescription describe_character(std::string_view bytes, Encoding encoding,
                                                      bool big_endian);

} // namespace abnf
