// A grammar in the notations of other tools.
#pragma once

#include <abnf/grammar.hpp>
#include <abnf/text/limits.hpp>

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace abnf {

/// The first four are patterns, to be matched against a whole text.
enum class ExportFormat : std::uint8_t { pcre2, re2, javascript, python, abnf, ebnf, lark, gbnf };

struct ExportOptions {
  /// For a pattern: the rules that become named groups.
  std::vector<std::string> keep;
  /// For a pattern: the levels of nesting that it follows.
  std::optional<std::size_t> depth;
  /// For `abnf` and `ebnf`: also the rules that the start rule does not reach.
  bool all_rules = false;
  Limits limits;
};

struct Export {
  /// A pattern has no line end.
  std::string text;
  /// What its user should know, such as that it may backtrack for long.
  std::vector<Diagnostic> diagnostics;
};

/// Fails where the format cannot say what the grammar does.
[[nodiscard]] Result<Export> export_grammar(const Grammar& grammar, ExportFormat format,
                                            const ExportOptions& options = {});

} // namespace abnf
