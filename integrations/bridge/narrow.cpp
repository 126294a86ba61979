#include <integrations/bridge/bridge.hpp>

#include <cstdint>
#include <cstring>

namespace {

/// Copies four units at a time while they are ASCII, on a little-endian machine.
void copy_ascii(const char16_t*& at, const char16_t* end, char*& out) {
  for (; end - at >= 4; at += 4, out += 4) {
    std::uint64_t four = 0;
    std::memcpy(&four, at, sizeof four);
    if ((four & 0xFF80FF80FF80FF80U) != 0) {
      return;
    }
    four = (four | four >> 8U) & 0x0000FFFF0000FFFFU;
    const auto bytes = static_cast<std::uint32_t>(four | four >> 16U);
    std::memcpy(out, &bytes, sizeof bytes);
  }
}

void put(std::uint32_t value, char*& out) {
  if (value < 0x80U) {
    *out++ = static_cast<char>(value);
    return;
  }
  const unsigned tail = value < 0x800U ? 1 : value < 0x10000U ? 2 : 3;
  *out++ = static_cast<char>(0xFF80U >> tail | value >> 6 * tail);
  for (unsigned left = tail; left-- > 0;) {
    *out++ = static_cast<char>(0x80U | (value >> 6 * left & 0x3FU));
  }
}

} // namespace

std::size_t abnf_kit_narrow(const char16_t* units, std::size_t count, char* target) noexcept {
  const char16_t* const end = units + count;
  char* out = target;
  for (copy_ascii(units, end, out); units != end; copy_ascii(units, end, out)) {
    std::uint32_t value = *units++;
    if ((value & 0xFC00U) == 0xD800U && units != end && (*units & 0xFC00U) == 0xDC00U) {
      value = 0x10000U + ((value & 0x3FFU) << 10U) + (*units++ & 0x3FFU);
    }
    put(value, out);
  }
  return static_cast<std::size_t>(out - target);
}
