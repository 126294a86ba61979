// A text file as its author saved it, to UTF-8 and back.
#pragma once

#include <abnf/text/encoding.hpp>
#include <abnf/text/unicode.hpp>

#include <cstdint>
#include <optional>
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

inline constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";

[[nodiscard]] bool is_utf8(std::string_view bytes);

/// The format of `bytes` if they look like UTF-16: by a byte-order mark, or by the zero bytes of
/// ASCII characters.
[[nodiscard]] std::optional<TextFormat> guess_utf16(std::string_view bytes);

/// Whether they also read as text in that format, as a table of small numbers does not.
[[nodiscard]] bool looks_like_utf16_text(std::string_view bytes);

/// The format of `bytes`, which are known to be UTF-16, from their first two.
[[nodiscard]] TextFormat utf16_format(std::string_view bytes);

/// The first character of `bytes`, which is not empty.
[[nodiscard]] Decoded decode_character(std::string_view bytes, Charset charset);

/// UTF-8 stays as it is, valid or not. Each broken unit of UTF-16 becomes the invalid byte 0xFF.
[[nodiscard]] std::string to_utf8(std::string_view bytes, Charset charset);

/// As `quote_text`, but only the characters that start in the first `max_bytes`, and then `...`.
[[nodiscard]] std::string quote_start(std::string_view bytes, Charset charset,
                                      std::size_t max_bytes);

/// For `auto`, `bytes`, `utf-8`, `utf-16` and `latin-1`.
[[nodiscard]] std::optional<Encoding> encoding_named(std::string_view name);

struct DecodedText {
  /// Valid UTF-8, without the byte-order mark. Line ends are untouched.
  std::string text;
  TextFormat format;
};

/// Never fails: bytes that are neither well-formed UTF-16 nor UTF-8 are Latin-1.
[[nodiscard]] DecodedText decode_text(std::string_view bytes);

/// The inverse of `decode_text`. Every character of `text` must exist in the format's charset.
[[nodiscard]] std::string encode_text(std::string_view text, TextFormat format);

} // namespace abnf
