// The characters of an input, in any of its encodings, as the symbols of a recogniser.
#pragma once

#include <abnf/recognise/recogniser.hpp>
#include <abnf/tables/program_spec.hpp>
#include <abnf/text/decoding.hpp>
#include <abnf/text/encoding.hpp>

#include <array>
#include <string>
#include <string_view>

namespace abnf {

/// The charset in which people see `input`. Those who match bytes still see UTF-8 in their editors.
[[nodiscard]] Charset shown_as(std::string_view input, Encoding encoding);

/// What stood where an input stopped matching.
struct Obstacle {
  std::uint64_t offset = 0;
  /// In bytes; 0 at the end of the input.
  std::uint64_t length = 0;
  /// For a message.
  std::string description;
};

struct CharacterSymbol {
  Symbol symbol = 0;
  std::uint8_t length = 0;
  Decoded::Status status = Decoded::Status::valid;
};

class CharacterSymbols {
public:
  CharacterSymbols(const Recogniser& recogniser, Encoding encoding);

  /// Starts on an input, and returns the length of its UTF-16 byte-order mark.
  std::size_t begin(std::string_view first_bytes);
  [[nodiscard]] bool is_utf8() const { return encoding_ == Encoding::utf8; }
  [[nodiscard]] bool needs_first_bytes() const { return encoding_ == Encoding::utf16; }

  /// The recogniser's stop symbol for a byte that is not a whole character.
  [[nodiscard]] Symbol of_byte(char byte) const { return bytes_[static_cast<unsigned char>(byte)]; }
  [[nodiscard]] Symbol of_value(Value value) const { return alphabet_.class_of(value); }
  /// `bytes` is not empty.
  [[nodiscard]] CharacterSymbol first_of(std::string_view bytes) const {
    if (const Symbol symbol = of_byte(bytes.front()); symbol != stop_) {
      return {symbol, 1};
    }
    const Decoded decoded = decode_character(bytes, charset_);
    return {of_value(decoded.value), decoded.length, decoded.status};
  }

  [[nodiscard]] Charset shown_charset() const { return charset_; }
  /// The first character of `bytes`, or the end of the input, as a message names it.
  [[nodiscard]] Obstacle describe(std::string_view bytes) const;

private:
  const Alphabet& alphabet_;
  Encoding encoding_;
  Charset charset_;
  Symbol stop_;
  std::array<Symbol, 256> bytes_{};
};

} // namespace abnf
