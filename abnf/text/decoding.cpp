#include <abnf/text/decoding.hpp>

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

namespace abnf {
namespace {

constexpr char32_t byte_order_mark = 0xFEFF;
constexpr char32_t first_high_surrogate = 0xD800;
constexpr char32_t first_low_surrogate = 0xDC00;
constexpr char32_t surrogates_per_half = 0x400;
constexpr char32_t first_supplementary = 0x10000;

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

void append_utf16(std::string& bytes, char32_t value, Charset charset) {
  if (value >= first_supplementary) {
    value -= first_supplementary;
    append_utf16(bytes, first_high_surrogate + value / surrogates_per_half, charset);
    value = first_low_surrogate + value % surrogates_per_half;
  }
  const auto high = static_cast<char>(value >> 8U);
  const auto low = static_cast<char>(value & 0xFFU);
  bytes += charset == Charset::utf16_le ? low : high;
  bytes += charset == Charset::utf16_le ? high : low;
}

} // namespace

bool is_utf8(std::string_view bytes) {
  for (std::size_t at = 0; at < bytes.size();) {
    if (static_cast<unsigned char>(bytes[at]) < 0x80) {
      ++at;
      continue;
    }
    const Decoded decoded = decode_utf8(bytes.substr(at));
    if (decoded.status != Decoded::Status::valid) {
      return false;
    }
    at += decoded.length;
  }
  return true;
}

std::optional<TextFormat> guess_utf16(std::string_view bytes) {
  if (bytes.size() % 2 != 0) {
    return std::nullopt;
  }
  if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) {
    return utf16_format(bytes);
  }
  const std::size_t sample = std::min<std::size_t>(bytes.size(), 4096);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t at = 0; at < sample; ++at) {
    zeros[at % 2] += bytes[at] == '\0' ? 1U : 0U;
  }
  // At least a quarter of the units look like ASCII, and few look like it in the other order.
  const std::size_t most = std::max(zeros[0], zeros[1]);
  if (most * 8 < sample || most <= 4 * std::min(zeros[0], zeros[1])) {
    return std::nullopt;
  }
  return TextFormat{zeros[1] == most ? Charset::utf16_le : Charset::utf16_be, false};
}

bool looks_like_utf16_text(std::string_view bytes) {
  constexpr std::size_t sample_size = 4096;
  const std::optional<TextFormat> format = guess_utf16(bytes);
  const std::string text = format ? to_utf8(bytes.substr(0, sample_size), format->charset) : "";
  const auto odd = static_cast<std::size_t>(std::ranges::count_if(text, [](char byte) {
    return byte == '\xFF' || (static_cast<unsigned char>(byte) < ' ' && !is_white(byte));
  }));
  return format && 32 * odd <= text.size();
}

TextFormat utf16_format(std::string_view bytes) {
  const bool has_mark = bytes.starts_with("\xFE\xFF") || bytes.starts_with("\xFF\xFE");
  const bool is_big_endian =
      has_mark ? bytes[0] == '\xFE' : bytes.size() >= 2 && bytes[0] == '\0' && bytes[1] != '\0';
  return {is_big_endian ? Charset::utf16_be : Charset::utf16_le, has_mark};
}

Decoded decode_character(std::string_view bytes, Charset charset) {
  if (charset == Charset::utf8) {
    return decode_utf8(bytes);
  }
  return charset == Charset::latin1 ? Decoded{static_cast<unsigned char>(bytes.front()), 1}
                                    : decode_utf16(bytes, charset == Charset::utf16_be);
}

std::string to_utf8(std::string_view bytes, Charset charset) {
  if (charset == Charset::utf8) {
    return std::string(bytes);
  }
  std::string text;
  while (!bytes.empty()) {
    const Decoded decoded = decode_character(bytes, charset);
    if (decoded.status == Decoded::Status::valid) {
      append_utf8(text, decoded.value);
      bytes.remove_prefix(decoded.length);
    } else {
      text += '\xFF';
      bytes.remove_prefix(std::min<std::size_t>(2, bytes.size()));
    }
  }
  return text;
}

std::string quote_start(std::string_view bytes, Charset charset, std::size_t max_bytes) {
  std::size_t length = max_bytes >= bytes.size() ? bytes.size() : 0;
  while (length < std::min(bytes.size(), max_bytes)) {
    length += decode_character(bytes.substr(length), charset).length;
  }
  return quote_text(to_utf8(bytes.substr(0, length), charset)) +
         (length < bytes.size() ? "..." : "");
}

std::optional<Encoding> encoding_named(std::string_view name) {
  constexpr std::array<std::string_view, 5> names{"auto", "bytes", "utf-8", "utf-16", "latin-1"};
  const auto found = std::ranges::find(names, to_lower(name));
  return found == names.end() ? std::nullopt
                              : std::optional(static_cast<Encoding>(found - names.begin()));
}

DecodedText decode_text(std::string_view bytes) {
  if (const auto format = guess_utf16(bytes)) {
    std::string text = to_utf8(bytes.substr(format->has_byte_order_mark ? 2 : 0), format->charset);
    if (is_utf8(text)) {
      return {std::move(text), *format};
    }
  }
  const bool has_mark = bytes.starts_with(utf8_mark);
  bytes.remove_prefix(has_mark ? utf8_mark.size() : 0);
  if (is_utf8(bytes)) {
    return {std::string(bytes), {Charset::utf8, has_mark}};
  }
  return {to_utf8(bytes, Charset::latin1), {Charset::latin1, has_mark}};
}

std::string encode_text(std::string_view text, TextFormat format) {
  std::string bytes;
  if (format.has_byte_order_mark && format.is_utf16()) {
    append_utf16(bytes, byte_order_mark, format.charset);
  } else if (format.has_byte_order_mark) {
    bytes = utf8_mark;
  }
  if (format.charset == Charset::utf8) {
    bytes += text;
    return bytes;
  }
  while (!text.empty()) {
    const Decoded decoded = decode_utf8(text);
    if (format.is_utf16()) {
      append_utf16(bytes, decoded.value, format.charset);
    } else {
      bytes += static_cast<char>(decoded.value);
    }
    text.remove_prefix(decoded.length);
  }
  return bytes;
}

} // namespace abnf
