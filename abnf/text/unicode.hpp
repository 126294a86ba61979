// UTF-8, one character at a time, and users' text made safe to show.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace abnf {

inline constexpr char32_t max_code_point = 0x10FFFF;
inline constexpr std::string_view no_break_space = "\xC2\xA0";

// ASCII's classes, whatever the locale.
template <class Char>
[[nodiscard]] constexpr bool is_digit(Char character) {
  return character >= '0' && character <= '9';
}

template <class Char>
[[nodiscard]] constexpr Char lower_case(Char character) {
  return character >= 'A' && character <= 'Z' ? static_cast<Char>(character + ('a' - 'A'))
                                              : character;
}

template <class Char>
[[nodiscard]] constexpr bool is_letter(Char character) {
  return lower_case(character) >= 'a' && lower_case(character) <= 'z';
}

template <class Char>
[[nodiscard]] constexpr bool is_white(Char character) {
  return character == ' ' || (character >= '\t' && character <= '\r');
}

/// A byte of what people take for one word, in UTF-8 or Latin-1.
[[nodiscard]] constexpr bool is_word_byte(char byte) {
  return is_letter(byte) || is_digit(byte) || byte == '_' ||
         static_cast<unsigned char>(byte) >= 0x80;
}

/// What a rule's name is made of, with the `_` of dialects.
[[nodiscard]] constexpr bool is_name_part(char byte) {
  return is_letter(byte) || is_digit(byte) || byte == '-' || byte == '_';
}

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

/// `bytes` for a terminal: the same escapes, but no quotes, and `"` and `\` stay as they are.
[[nodiscard]] std::string escape_text(std::string_view bytes);
void append_escaped(std::string& text, std::string_view bytes);

/// How many cells of a terminal the UTF-8 `text` takes. It has no control characters.
[[nodiscard]] std::size_t display_width(std::string_view text);

/// The parts of `text` between any of the `separators`, without the empty ones.
[[nodiscard]] std::vector<std::string_view> split_words(std::string_view text,
                                                        std::string_view separators = " \t");

/// The words of `text` as lines of up to 80 columns, each after `indent` spaces.
[[nodiscard]] std::string wrap(std::string_view text, std::size_t indent);

/// `text` with its ASCII letters in lower case.
[[nodiscard]] std::string to_lower(std::string_view text);

} // namespace abnf
