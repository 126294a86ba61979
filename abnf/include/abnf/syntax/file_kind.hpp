#pragma once

#include <cstdint>

namespace abnf {

enum class FileKind : std::uint8_t {
  /// By the file's ending, or else by whether its first line starts a rule.
  automatic,
  grammar,
  /// RFC text, RFCXML, Markdown or prose, with rules in it.
  document,
};

} // namespace abnf
