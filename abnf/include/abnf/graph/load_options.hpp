#pragma once

#include <abnf/syntax/file_kind.hpp>

#include <filesystem>
#include <string>
#include <vector>

namespace abnf {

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
};

} // namespace abnf
