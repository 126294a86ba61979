// Decodes bytes and drives a recogniser over the characters. The engine's inner loop is here.
#pragma once

#include <abnf/earley/recogniser.hpp>
#include <abnf/text/decoding.hpp>
#include <abnf/text/encoding.hpp>

#include <array>
#include <string>
#include <string_view>

namespace abnf {

/// What stood where an input stopped matching.
struct Obstacle {
  std::uint64_t offset = 0;
  /// In bytes; 0 at the end of the input.
  std::uint64_t length = 0;
  /// For a message.
  std::string description;
};

class CharacterReader {
public:
  CharacterReader(Recogniser& recogniser, Encoding encoding, Budget& budget);

  void begin();
  /// False once the input cannot match any more.
  bool feed(std::string_view piece);
  bool finish();

  /// Reads a whole input and fills in `trace`.
  bool read(std::string_view input, Trace& trace);

  [[nodiscard]] std::uint64_t settled_offset() const { return offset_; }
  [[nodiscard]] Obstacle obstacle() const;

private:
  template <bool Traces>
  void run(std::string_view bytes, std::uint32_t* trace);
  /// These return how many bytes they took.
  template <bool Traces>
  std::size_t walk(std::string_view bytes, std::uint32_t* trace);
  std::size_t take_character(std::string_view bytes, std::uint32_t* trace);

  Recogniser& recogniser_;
  Budget& budget_;
  Encoding encoding_;
  /// The stop symbol for the bytes that need decoding.
  std::array<Symbol, 256> byte_symbols_{};
  Symbol end_symbol_;

  std::uint64_t offset_ = 0;
  bool failed_ = false;
  Charset charset_;
  bool at_start_ = true;
  /// The bytes at `offset_`: a character that is not yet whole, or the one that failed.
  std::string pending_;
};

} // namespace abnf
