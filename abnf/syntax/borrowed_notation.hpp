// Values, classes and escapes as C, Unicode and regular expressions write them, put into ABNF.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace abnf {

struct BorrowedNotation {
  /// In bytes.
  std::size_t length = 0;
  /// What it is, as in "a class of characters".
  std::string_view kind;
  /// The same in ABNF.
  std::string standard;
};

/// What `text` starts with, if that is such as `0x41`, `U+0041-U+005A`, `[^a-z]`, `0-9` or `\d`.
/// Some of these are valid ABNF too, so this is for text that has already failed.
[[nodiscard]] std::optional<BorrowedNotation> borrowed_notation(std::string_view text);

} // namespace abnf
