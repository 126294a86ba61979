#include <abnf/tools/support/base64.hpp>

#include <cstdint>

namespace abnf::tools {
namespace {

constexpr std::string_view digits =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
constexpr unsigned digit_width = 6;
constexpr unsigned byte_width = 8;

/// Bits leave in the order in which they came.
class BitQueue {
public:
  void push(std::size_t value, unsigned width) {
    bits_ = bits_ << width | value;
    size_ += width;
  }
  std::size_t pop(unsigned width) {
    size_ -= width;
    return bits_ >> size_ & ((1U << width) - 1);
  }
  [[nodiscard]] unsigned size() const { return size_; }

private:
  std::size_t bits_ = 0;
  unsigned size_ = 0;
};

} // namespace

std::string to_base64(std::string_view bytes) {
  std::string text;
  BitQueue bits;
  for (const char byte : bytes) {
    bits.push(static_cast<std::uint8_t>(byte), byte_width);
    while (bits.size() >= digit_width) {
      text += digits[bits.pop(digit_width)];
    }
  }
  if (bits.size() > 0) {
    bits.push(0, digit_width);
    text += digits[bits.pop(digit_width)];
  }
  text.resize((text.size() + 3) / 4 * 4, '=');
  return text;
}

std::optional<std::string> from_base64(std::string_view text) {
  std::string bytes;
  BitQueue bits;
  for (const char digit : text.substr(0, text.find_last_not_of('=') + 1)) {
    const std::size_t value = digits.find(digit);
    if (value == std::string_view::npos) {
      return std::nullopt;
    }
    bits.push(value, digit_width);
    if (bits.size() >= byte_width) {
      bytes += static_cast<char>(bits.pop(byte_width));
    }
  }
  return bits.size() < digit_width ? std::optional(std::move(bytes)) : std::nullopt;
}

} // namespace abnf::tools
