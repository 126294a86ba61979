// A text file as its author saved it, to UTF-8 and back.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace abnf {

enum class Charset : std::uint8_t { utf8, utf16_le, utf16_be, latin1 };

struct TextFormat {
  Charset charset = Charset::utf8;
  bool has_byte_order_mark = false;

  [[nodiscard]] bool is_utf16() const {
    return charset == Charset::utf16_le || charset == Charset::utf16_be;
  }
  bool operator==(const TextFormat&) const = default;
};

struct DecodedText {
  /// Valid UTF-8, without the byte-order mark. Line ends are untouched.
  std::string text;
  TextFormat format;
};

/// Never fails: bytes that are neither well-formed UTF-16 nor UTF-8 are Latin-1. UTF-16 without a
/// byte-order mark is told by the zero bytes of its ASCII characters.
[[nodiscard]] DecodedText decode_text(std::string_view bytes);

/// The inverse of `decode_text`. Every character of `text` must exist in the format's charset.
[[nodiscard]] std::string encode_text(std::string_view text, TextFormat format);

} // namespace abnf
