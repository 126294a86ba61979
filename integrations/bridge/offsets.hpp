// Offsets in the bytes of an input, as indices of the string that those bytes encode.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace abnf::bridge {

enum class Units : std::uint8_t { bytes, utf16, characters };

/// A cursor, so each answer costs the distance from the one before it.
class Offsets {
public:
  Offsets(std::string_view text, Units units) : text_(text), units_(units) {}

  /// A character that `offset` cuts lies before the result, so neighbouring spans stay neighbours.
  std::size_t index_after(std::uint64_t offset) {
    const std::size_t goal =
        offset < text_.size() ? static_cast<std::size_t>(offset) : text_.size();
    if (units_ == Units::bytes) {
      return goal;
    }
    for (; offset_ < goal; ++offset_) {
      index_ += width(text_[offset_]);
    }
    for (; offset_ > goal; --offset_) {
      index_ -= width(text_[offset_ - 1]);
    }
    return index_;
  }

  /// The index of the character that holds `offset`.
  std::size_t index_of(std::uint64_t offset) {
    while (units_ != Units::bytes && offset > 0 && offset < text_.size() &&
           width(text_[static_cast<std::size_t>(offset)]) == 0) {
      --offset;
    }
    return index_after(offset);
  }

private:
  /// A character's first byte counts for all of it.
  [[nodiscard]] std::size_t width(char c) const {
    const auto byte = static_cast<unsigned char>(c);
    if ((byte & 0xC0U) == 0x80U) {
      return 0;
    }
    return byte >= 0xF0U && units_ == Units::utf16 ? 2 : 1;
  }

  std::string_view text_;
  Units units_;
  std::size_t offset_ = 0;
  std::size_t index_ = 0;
};

} // namespace abnf::bridge
