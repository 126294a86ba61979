#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace abnf {

struct LoadOptions {
  /// Empty for the grammar's default.
  std::string start_rule;
  /// Files laid over the grammar, in order: their `=` replaces and their `=/` extends.
  std::vector<std::filesystem::path> overlays;
  /// Accept RFC 5234 and RFC 7405 only.
  bool strict = false;
};

} // namespace abnf
