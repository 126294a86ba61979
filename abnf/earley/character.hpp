// One character of an input, in any of its encodings.
#pragma once

#include <abnf/text/decoding.hpp>
#include <abnf/text/encoding.hpp>

#include <string>
#include <string_view>

namespace abnf {

/// How the characters of an `input` in `encoding` are stored. Bytes are stored like Latin-1.
[[nodiscard]] Charset charset_of(Encoding encoding, std::string_view input);

struct CharacterDescription {
  std::string text;
  std::size_t length = 0;
};

/// The first character of `bytes`, or the end of the input, as a message names it.
[[nodiscard]] CharacterDescription describe_character(std::string_view bytes, Encoding encoding,
                                                      Charset charset);

} // namespace abnf
