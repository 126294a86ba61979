// Finds what is wrong with a grammar.
#pragma once

#include <abnf/graph/load_options.hpp>
#include <abnf/text/limits.hpp>
#include <abnf/text/result.hpp>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace abnf {

/// The texts live as long as the program.
struct CheckInfo {
  std::string_view name;
  Severity severity = Severity::warning;
  bool is_on_by_default = true;
  /// One line.
  std::string_view summary;
  /// Why it matters, and what to do.
  std::string_view explanation;
  /// A grammar on which it fires.
  std::string_view example;
};

[[nodiscard]] std::vector<CheckInfo> lint_checks();
/// Fails for a name that no check has.
[[nodiscard]] Result<CheckInfo> lint_check(std::string_view name);

/// Puts `text` in place of what is from `start` up to `end`. Offsets count the file's text as
/// UTF-8, without a byte-order mark.
struct Edit {
  Position start;
  Position end;
  std::string text;
};

struct Finding {
  Diagnostic diagnostic;
  std::string check;
  /// Empty outside every rule.
  std::string rule;
  /// A text that shows the problem, confirmed by the parser.
  std::optional<std::string> witness;
  /// Just after what the diagnostic points at.
  Position end = {};
  /// Edits to the diagnostic's file, in order, that mend this and leave what every rule matches as
  /// it is. Empty where there is no one right answer, and in a document.
  std::vector<Edit> fix = {};
  /// The other places with the same cause. A note of the diagnostic names their rules.
  std::vector<Finding> others = {};
};

struct LintOptions {
  /// With `strict`, nonstandard syntax is an error.
  LoadOptions load;
  /// Names of checks.
  std::vector<std::string> enable;
  std::vector<std::string> disable;
  Limits limits;
};

/// The findings, sorted by position. A fault in the grammar is a finding; the error is for a file
/// that cannot be loaded at all, a wrong option or a limit. `path` is as for `Grammar::load`.
[[nodiscard]] Result<std::vector<Finding>> lint(const std::string& path,
                                                const LintOptions& options = {});
[[nodiscard]] Result<std::vector<Finding>> lint_text(std::string_view text,
                                                     const LintOptions& options = {});

struct FixedGrammar {
  /// The whole file, in its own encoding.
  std::string bytes;
  /// How many were made.
  std::size_t edits = 0;
  /// Then it gets none.
  bool is_document = false;
};

/// The grammar's own file with the fix of each finding. Nothing is written. The result has been
/// loaded and compared with the original, and it is an error if their rules differ.
[[nodiscard]] Result<FixedGrammar> fix_grammar(const std::string& path,
                                               const LintOptions& options = {});

/// A rule that one document takes from another.
struct Import {
  std::string name;
  /// A use of it.
  std::string file;
  Position position;
  /// Its definition.
  std::string source_file;
  Position source_position;
  /// Why it comes from there.
  std::string reason;
  /// Why that may be wrong. Empty for a sure choice.
  std::string doubt;
};

/// Those that the grammar's rules reach, or with `options.start_rule`, that this rule reaches.
[[nodiscard]] Result<std::vector<Import>> list_imports(const std::string& path,
                                                       const LoadOptions& options = {});

} // namespace abnf
