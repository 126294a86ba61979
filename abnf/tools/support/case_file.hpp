// Case files: one JSON object a line.
#pragma once

#include <abnf/text/diagnostic.hpp>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace abnf::tools {

enum class Verdict : std::uint8_t { accept, reject, grammar_error };

[[nodiscard]] std::string_view name_of(Verdict verdict);

struct Case {
  /// Of its line in the file.
  Position position;
  std::string id;
  /// Empty for the grammar's start rule.
  std::string rule;
  std::string input;
  Verdict expect = Verdict::accept;
  /// The text of a grammar of its own, and the flags to load that with.
  std::optional<std::string> grammar;
  std::vector<std::string> options;
  std::optional<std::uint64_t> offset;
  std::optional<bool> ambiguous;
  /// As `-o sexp` prints it.
  std::optional<std::string> tree;
};

/// Throws a `Failure` that names every malformed line. Unknown fields are ignored.
[[nodiscard]] std::vector<Case> read_cases(const std::string& path);

/// One line of a case file, without its line end.
[[nodiscard]] std::string case_line(const Case& test);

} // namespace abnf::tools
