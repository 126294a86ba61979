// The grammars and layouts in grammars/. They are compiled into the library, so that a program
// finds them by name wherever it is installed or moved.
#pragma once

#include <optional>
#include <span>
#include <string_view>

namespace abnf {

struct ShippedFile {
  /// With its ending.
  std::string_view name;
  std::string_view content;
};

/// Sorted by name.
[[nodiscard]] std::span<const ShippedFile> shipped_files();

/// `name` may lack the `ending`.
[[nodiscard]] inline std::optional<ShippedFile> find_shipped(std::string_view name,
                                                             std::string_view ending) {
  name.remove_suffix(name.ends_with(ending) ? ending.size() : 0);
  for (const ShippedFile& file : shipped_files()) {
    if (file.name.starts_with(name) && file.name.substr(name.size()) == ending) {
      return file;
    }
  }
  return std::nullopt;
}

} // namespace abnf
