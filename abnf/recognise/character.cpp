#include <abnf/recognise/character.hpp>

#include <fmt/core.h>

namespace abnf {
namespace {

std::string describe_code_point(char32_t value) {
  switch (value) {
  case '\n':
    return "line feed";
  case '\r':
    return "carriage return";
  case '\t':
    return "tab";
  case ' ':
    return "space";
  case '"':
    return "'\"'";
  case '\\':
    return "\"\\\"";
  case 0xA0:
    return "no-break space (U+00A0)";
  case 0xFEFF:
    return "byte-order mark (U+FEFF)";
  default:
    break;
  }
  if (value < 0x20 || value == 0x7F) {
    return fmt::format("control character U+{:04X}", std::uint32_t{value});
  }
  std::string text;
  append_utf8(text, value);
  return value < 0x80 ? quote_text(text)
                      : fmt::format("{} (U+{:04X})", quote_text(text), std::uint32_t{value});
}

} // namespace

Charset shown_as(std::string_view input, Encoding encoding) {
  if (encoding == Encoding::utf16) {
    return utf16_format(input).charset;
  }
  return encoding == Encoding::latin1 ? Charset::latin1 : Charset::utf8;
}

CharacterSymbols::CharacterSymbols(const Recogniser& recogniser, Encoding encoding)
    : alphabet_(recogniser.program().alphabet), encoding_(encoding),
      charset_(shown_as({}, encoding)), stop_(recogniser.stop_symbol()) {
  for (Value byte = 0; byte < bytes_.size(); ++byte) {
    const bool is_whole =
        encoding != Encoding::utf16 && (encoding != Encoding::utf8 || byte < 0x80);
    bytes_[byte] = is_whole ? of_value(byte) : stop_;
  }
}

std::size_t CharacterSymbols::begin(std::string_view first_bytes) {
  charset_ = shown_as(first_bytes, encoding_);
  return needs_first_bytes() && utf16_format(first_bytes).has_byte_order_mark ? 2 : 0;
}

Obstacle CharacterSymbols::describe(std::string_view bytes) const {
  if (bytes.empty()) {
    return {0, 0, "end of input"};
  }
  const Decoded found = decode_character(bytes, charset_);
  if (found.status == Decoded::Status::valid) {
    return {0, found.length, describe_code_point(found.value)};
  }
  const char* const remark = encoding_ == Encoding::bytes  ? ""
                             : encoding_ == Encoding::utf8 ? " (not valid UTF-8)"
                                                           : " (not valid UTF-16)";
  return {0, 1, fmt::format("byte 0x{:02X}{}", std::uint32_t{found.value}, remark)};
}

} // namespace abnf
