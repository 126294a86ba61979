#include <abnf/earley/character.hpp>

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

Charset charset_of(Encoding encoding, std::string_view input) {
  if (encoding == Encoding::utf16) {
    return utf16_format(input).charset;
  }
  return encoding == Encoding::utf8 ? Charset::utf8 : Charset::latin1;
}

CharacterDescription describe_character(std::string_view bytes, Encoding encoding,
                                        Charset charset) {
  if (bytes.empty()) {
    return {"end of input", 0};
  }
  // People who match bytes still see characters in their editors.
  const Decoded found =
      decode_character(bytes, encoding == Encoding::bytes ? Charset::utf8 : charset);
  if (found.status == Decoded::Status::valid) {
    return {describe_code_point(found.value), found.length};
  }
  const char* const remark = encoding == Encoding::bytes  ? ""
                             : encoding == Encoding::utf8 ? " (not valid UTF-8)"
                                                          : " (not valid UTF-16)";
  return {fmt::format("byte 0x{:02X}{}", std::uint32_t{found.value}, remark), 1};
}

} // namespace abnf
