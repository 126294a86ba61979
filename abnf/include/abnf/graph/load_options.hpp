#pragma once

#include <abnf/syntax/file_kind.hpp>
#include <abnf/text/encoding.hpp>

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace abnf {

/// The bytes of the file with this name, or nothing if there is none.
using FileSupplier = std::function<std::optional<std::string>(const std::string& name)>;

/// A `FileSupplier` that has none.
[[nodiscard]] inline std::optional<std::string> no_files(const std::string&) {
  return std::nullopt;
}

struct LoadOptions {
  /// Empty for the grammar's default.
  std::string start_rule;
  /// Files laid over the grammar, in order: their `=` replaces and their `=/` extends.
  std::vector<std::filesystem::path> overlays;
  /// Files that define the names which the grammar leaves undefined or refers to in prose, and
  /// folders of `rfcNNNN.txt` or `.xml`, from which the RFCs that it cites are read.
  std::vector<std::filesystem::path> libraries;
  FileKind kind = FileKind::automatic;
  /// Accept RFC 5234 and RFC 7405 only.
  bool strict = false;
  /// When set, loading touches neither the file system nor standard input. The grammar, its
  /// imports, overlays and libraries are asked of this, and are else shipped grammars. A library
  /// whose name ends in `/` is a folder of RFCs. A document includes nothing.
  FileSupplier files = {};
  /// Where `files` is not set: asked for the path of each grammar, import, include and RFC before
  /// it is read, so that an editor's text wins over the disk.
  FileSupplier unsaved = {};
  /// Takes the place of the grammar's `;@encoding`.
  Encoding encoding = Encoding::automatic;
};

} // namespace abnf
