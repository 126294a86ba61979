// Rules, and a grammar that is ready to parse with.
#pragma once

#include <abnf/graph/load_options.hpp>
#include <abnf/graph/rule_id.hpp>
#include <abnf/text/result.hpp>

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace abnf {

class Grammar;

struct RuleInfo {
  RuleId id{};
  /// Spelled as it was defined. Valid while the rule set, or a copy of it, lives.
  std::string_view name;
  /// False for a core rule and for one from a library.
  bool is_own = true;
  /// Of its definition.
  std::string file;
  Position position;
};

/// The rules of a grammar, with no start rule chosen. A fault in one rule is no error here; it
/// stops the start rules that reach it. Immutable and cheap to copy, and threads may share it. Its
/// parsers share the tables that are compiled from it.
class RuleSet {
public:
  /// As for `Grammar::load`.
  [[nodiscard]] static Result<RuleSet> load(const std::string& path,
                                            const LoadOptions& options = {});
  [[nodiscard]] static Result<RuleSet> from_text(std::string_view text,
                                                 const LoadOptions& options = {});
  /// One of `shipped_grammars()`, even where a file has that name.
  [[nodiscard]] static Result<RuleSet> shipped(std::string_view name,
                                               const LoadOptions& options = {});

  /// In the order of their ids, with the core rules and the borrowed ones.
  [[nodiscard]] std::vector<RuleInfo> list() const;
  /// Case does not matter.
  [[nodiscard]] std::optional<RuleId> find(std::string_view name) const;
  /// An empty name is the default start rule. Fails when the rule is missing or reaches a fault.
  [[nodiscard]] Result<Grammar> starting_at(std::string_view rule) const;

  /// The file endings of `;@extension`, without their dots.
  [[nodiscard]] std::vector<std::string> extensions() const;
  /// That of `;@encoding` or of the options, and else `automatic`.
  [[nodiscard]] Encoding encoding() const;
  /// The rules and their references as a Graphviz graph.
  [[nodiscard]] std::string to_dot() const;

private:
  friend struct GrammarAccess;
  struct Data;

  explicit RuleSet(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

  std::shared_ptr<const Data> data_;
};

/// Rules and the one among them that inputs must match. A grammar is immutable and cheap to copy,
/// and threads may share it.
class Grammar {
public:
  /// `path` is a grammar file, a document with a grammar in it, the name of a shipped grammar, an
  /// RFC in a folder of `options.libraries` such as `rfc9110`, or `-` for standard input. Fails
  /// when the start rule reaches a fault.
  [[nodiscard]] static Result<Grammar> load(const std::string& path,
                                            const LoadOptions& options = {});
  /// The same for a grammar in memory, which diagnostics call `<grammar>`.
  [[nodiscard]] static Result<Grammar> from_text(std::string_view text,
                                                 const LoadOptions& options = {});

  [[nodiscard]] RuleSet rules() const { return rules_; }
  /// The same rules with another start rule. Case does not matter.
  [[nodiscard]] Result<Grammar> starting_at(std::string_view rule) const {
    return rules_.starting_at(rule);
  }
  /// Spelled as it was defined.
  [[nodiscard]] std::string_view start_rule() const;
  /// Where neither a name nor `;@start` chose the start rule: the other rules that no rule uses.
  [[nodiscard]] std::vector<std::string> other_entry_points() const;
  /// Where verdicts rest on a guess or on a partial grammar: the doubtful imports and broken
  /// pointers that the start rule reaches, and the includes that were not read.
  [[nodiscard]] std::vector<Diagnostic> warnings() const;

private:
  friend struct GrammarAccess;
  friend class RuleSet;

  Grammar(RuleSet rules, RuleId start, bool is_guess)
      : rules_(std::move(rules)), start_(start), is_guess_(is_guess) {}

  RuleSet rules_;
  RuleId start_;
  bool is_guess_;
};

struct ShippedGrammar {
  std::string name;
  /// Its first comment.
  std::string title;
  /// The endings of its language's files, without their dots.
  std::vector<std::string> extensions;
};

/// Sorted by name.
[[nodiscard]] std::vector<ShippedGrammar> shipped_grammars();

} // namespace abnf
