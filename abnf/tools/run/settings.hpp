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

/// What is printed for a match.
enum class Output : std::uint8_t { usual, tree, json, sexp, dot, fields };

struct RunSettings {
  /// Absent only with case files whose cases bring their own.
  std::optional<std::string> grammar;
  LoadOptions load;
  ParseOptions parse;
  std::vector<Input> inputs;
  std::vector<std::string> case_files;
  Output output = Output::usual;
  bool searches = false;
  bool counts = false;
  bool checks_only = false;
  bool by_lines = false;
  bool lists_grammars = false;
  bool reports_coverage = false;
  std::size_t jobs = 1;
};

} // namespace abnf::tools
