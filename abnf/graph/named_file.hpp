// A file that a user or an import names: a path, or else the name of a shipped file.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

namespace abnf {

struct NamedFile {
  /// For diagnostics.
  std::string name;
  std::string bytes;
  /// Empty for a shipped file, standard input and text in memory.
  std::filesystem::path path;
  bool is_shipped = false;

  /// The same for every way to name one file.
  [[nodiscard]] std::string identity() const;
};

/// An existing file wins over a shipped one, whose name may lack `ending`. `-` is standard input.
/// Throws a `Failure` when there is neither.
[[nodiscard]] NamedFile open_named(const std::string& name, std::string_view ending);

/// What `importer` means by `name`: a file beside it, or else a shipped one.
[[nodiscard]] std::optional<NamedFile> open_import(const NamedFile& importer, std::string_view name,
                                                   std::string_view ending);

[[nodiscard]] std::optional<NamedFile> open_shipped(std::string_view name, std::string_view ending);

} // namespace abnf
