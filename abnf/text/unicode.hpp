// UTF-8, one character at a time, and users' text made safe to show.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace abnf {

inline constexpr char32_t max_code_point = 0x10FFFF;

struct Decoded {
  enum class Status : std::uint8_t {
    valid,
    invalid,   ///< `length` is 1 and `value` is the byte.
    truncated, ///< More bytes could complete it. `length` is 1 and `value` is the first byte.
  };
  char32_t value = 0;
  std::uint8_t length = 0;
  Status status = Status::valid;
};

/// The first character of `bytes`, which is not empty. Overlong forms and surrogates are invalid.
[[nodiscard]] Decoded decode_utf8(std::string_view bytes);

void append_utf8(std::string& text, char32_t code_point);

/// `bytes` in double quotes, with `"`, `\`, control characters, invisible characters and bytes that
/// are not UTF-8 escaped.
[[nodiscard]] std::string quote_text(std::string_view bytes);

} // namespace abnf
