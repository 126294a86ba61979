// What abnf-run was asked to do.
#pragma once

#include <abnf/graph/load_options.hpp>
#include <abnf/parser.hpp>

#include <optional>
#include <string>
#include <vector>

namespace abnf::tools {

/// A file, or the text of a `--text`.
struct Input {
  std::string path;
  std::optional<std::string> text;
};

struct RunSettings {
  /// Absent only with case files whose cases bring their own.
  std::optional<std::string> grammar;
  LoadOptions load;
  ParseOptions parse;
  std::vector<Input> inputs;
  std::vector<std::string> case_files;
  TreeFormat format = TreeFormat::tree;
  bool checks_only = false;
  bool by_lines = false;
  bool lists_grammars = false;
  bool reports_coverage = false;
  std::size_t jobs = 1;
};

} // namespace abnf::tools
