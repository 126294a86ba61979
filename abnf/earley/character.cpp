#include <abnf/earley/character.hpp>

#include <fmt/core.h>

namespace abnf {
namespace {

Decoded decode_utf16(std::string_view bytes, bool big_endian) {
  const auto unit = [&](std::size_t at) {
    const char32_t first = static_cast<unsigned char>(bytes[at]);
    const char32_t second = static_cast<unsigned char>(bytes[at + 1]);
    return big_endian ? first << 8U | second : second << 8U | first;
  };
  const char32_t first_byte = static_cast<unsigned char>(bytes.front());
  if (bytes.size() < 2) {
    return {first_byte, 1, Decoded::Status::truncated};
  }
  const char32_t lead = unit(0);
  if (lead < 0xD800 || lead > 0xDFFF) {
    return {lead, 2};
  }
  if (lead < 0xDC00 && bytes.size() < 4) {
    return {first_byte, 1, Decoded::Status::truncated};
  }
  if (lead >= 0xDC00 || unit(2) < 0xDC00 || unit(2) > 0xDFFF) {
    return {first_byte, 1, Decoded::Status::invalid};
  }
  return {0x10000 + ((lead - 0xD800) << 10U) + (unit(2) - 0xDC00), 4};
}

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

Utf16Start utf16_start(std::string_view text) {
  if (text.starts_with("\xFE\xFF") || text.starts_with("\xFF\xFE")) {
    return {text.front() == '\xFE', 2};
  }
  return {text.size() >= 2 && text[0] == '\0' && text[1] != '\0', 0};
}

Decoded decode_character(std::string_view bytes, Encoding encoding, bool big_endian) {
  if (encoding == Encoding::utf8) {
    return decode_utf8(bytes);
  }
  if (encoding == Encoding::utf16) {
    return decode_utf16(bytes, big_endian);
  }
  return {static_cast<unsigned char>(bytes.front()), 1};
}

CharacterDescription describe_character(std::string_view bytes, Encoding encoding,
                                        bool big_endian) {
  if (bytes.empty()) {
    return {"end of input", 0};
  }
  // People who match bytes still see characters in their editors.
  const Decoded found =
      decode_character(bytes, encoding == Encoding::bytes ? Encoding::utf8 : encoding, big_endian);
  if (found.status == Decoded::Status::valid) {
    return {describe_code_point(found.value), found.length};
  }
  const char* const remark = encoding == Encoding::bytes  ? ""
                             : encoding == Encoding::utf8 ? " (not valid UTF-8)"
                                                          : " (not valid UTF-16)";
  return {fmt::format("byte 0x{:02X}{}", std::uint32_t{found.value}, remark), 1};
}

} // namespace abnf
