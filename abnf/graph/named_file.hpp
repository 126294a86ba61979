// A file that a user or an import names: a path, or else the name of a shipped file.
#pragma once

#include <abnf/graph/load_options.hpp>
#include <abnf/text/source.hpp>

#include <filesystem>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace abnf {

struct NamedFile {
  /// For diagnostics.
  std::string name;
  std::string bytes;
  /// Empty for a shipped file, standard input and text in memory.
  std::filesystem::path path;
  bool is_shipped = false;
  /// Where its imports come from, in place of the file system.
  FileSupplier supplier = {};
  /// What wins over the file system, for its imports and includes.
  FileSupplier unsaved = {};

  /// The same for every way to name one file.
  [[nodiscard]] std::string identity() const;
};

/// Whether something other than a folder is at `path`.
[[nodiscard]] bool is_file(const std::filesystem::path& path);

/// An existing file wins over a shipped one, whose name may lack `ending`. `-` is standard input.
/// Throws a `Failure` when there is neither. With a `supplier`, the only files are its own.
[[nodiscard]] NamedFile open_named(const std::string& name, std::string_view ending,
                                   const FileSupplier& supplier = {},
                                   const FileSupplier& unsaved = {});

[[nodiscard]] std::optional<NamedFile> open_shipped(std::string_view name, std::string_view ending);

/// The files that are being read, each imported by the one before it.
class ImportChain {
public:
  void enter(const NamedFile& file) { open_.push_back({file.identity(), file.name}); }
  void leave();

  /// What `importer` means by the name in `quoted`: a file beside it, or else a shipped one.
  /// Nothing if that has been read already. Throws a `Failure` if it is missing or closes a cycle.
  [[nodiscard]] std::optional<NamedFile> open(const NamedFile& importer, Location quoted,
                                              std::string_view ending);
  /// For the imports since the last call at which another file stood in for a missing one.
  [[nodiscard]] std::vector<Diagnostic> take_warnings() { return std::exchange(warnings_, {}); }

private:
  struct Link {
    std::string identity;
    std::string name;
  };

  std::vector<Link> open_;
  std::set<std::string> done_;
  std::vector<Diagnostic> warnings_;
};

} // namespace abnf
