#include <abnf/text/decoding.hpp>

#include <abnf/text/unicode.hpp>

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

namespace abnf {
namespace {

constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";
constexpr char32_t byte_order_mark = 0xFEFF;
constexpr char32_t first_high_surrogate = 0xD800;
constexpr char32_t first_low_surrogate = 0xDC00;
constexpr char32_t surrogates_per_half = 0x400;
constexpr char32_t first_supplementary = 0x10000;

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
    return TextFormat{bytes[0] == '\xFF' ? Charset::utf16_le : Charset::utf16_be, true};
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

std::optional<std::string> from_utf16(std::string_view bytes, TextFormat format) {
  const std::size_t high_byte = format.charset == Charset::utf16_le ? 1 : 0;
  const auto unit_at = [&](std::size_t at) {
    return static_cast<char32_t>(static_cast<unsigned char>(bytes[at + high_byte]) << 8U |
                                 static_cast<unsigned char>(bytes[at + 1 - high_byte]));
  };
  std::string text;
  for (std::size_t at = format.has_byte_order_mark ? 2 : 0; at < bytes.size(); at += 2) {
    const char32_t high = unit_at(at) - first_high_surrogate;
    if (high >= 2 * surrogates_per_half) {
      append_utf8(text, unit_at(at));
      continue;
    }
    at += 2;
    if (high >= surrogates_per_half || at == bytes.size()) {
      return std::nullopt;
    }
    const char32_t low = unit_at(at) - first_low_surrogate;
    if (low >= surrogates_per_half) {
      return std::nullopt;
    }
    append_utf8(text, first_supplementary + high * surrogates_per_half + low);
  }
  return text;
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

DecodedText decode_text(std::string_view bytes) {
  if (const auto format = guess_utf16(bytes)) {
    if (auto text = from_utf16(bytes, *format)) {
      return {*std::move(text), *format};
    }
  }
  const bool has_mark = bytes.starts_with(utf8_mark);
  bytes.remove_prefix(has_mark ? utf8_mark.size() : 0);
  if (is_utf8(bytes)) {
    return {std::string(bytes), {Charset::utf8, has_mark}};
  }
  std::string text;
  for (const char byte : bytes) {
    append_utf8(text, static_cast<unsigned char>(byte));
  }
  return {std::move(text), {Charset::latin1, has_mark}};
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
