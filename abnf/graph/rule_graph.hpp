// A grammar with its names resolved: rules whose bodies are expression trees, and whose references
// are the graph's edges. Dialects are gone (a `#` list is spelled out) and so are brackets: a group
// is its content and an option is a repetition.
#pragma once

#include <abnf/graph/grammar_files.hpp>
#include <abnf/graph/rule_id.hpp>
#include <abnf/text/encoding.hpp>
#include <abnf/text/id_vector.hpp>
#include <abnf/text/source.hpp>

#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace abnf {

enum class ExprId : std::uint32_t {};

/// A repetition without an upper bound. A written bound that does not fit is one less.
inline constexpr std::uint64_t unbounded = std::numeric_limits<std::uint64_t>::max();

enum class ExprKind : std::uint8_t {
  alternation,   ///< Two or more `children`, in the order written; `=/` adds to the end.
  concatenation, ///< Two or more `children`.
  repetition,    ///< One child, `min` to `max` times.
  reference,     ///< To `rule`.
  string,        ///< The values in `text`, which may be empty: "ab", %s"ab", %x61.62, %x61.
  range,         ///< One value from `min` to `max`.
  prose,         ///< Matches nothing.
  broken,        ///< Stands where a fault is, such as an undefined name.
};

struct Expr {
  ExprKind kind = ExprKind::broken;
  /// For a string: ASCII letters match in either case.
  bool ignores_case = false;
  /// The rule in whose body this stands.
  RuleId owner = no_id<RuleId>;
  RuleId rule = no_id<RuleId>;
  std::uint64_t min = 0;
  std::uint64_t max = 0;
  /// Each has a smaller id than this expression, and no other parent.
  std::vector<ExprId> children;
  std::u32string text;
  Location location;
};

struct Rule {
  /// Spelled as it was defined.
  std::string name;
  ExprId body = no_id<ExprId>;
  RuleOrigin origin = RuleOrigin::grammar;
  /// The name in the definition that stands.
  Location location;
  /// The rules that its faulty parts name, or probably mean. They count as reached.
  std::vector<RuleId> mentions;
  /// The `=` that stands, if there is one, and then each `=/`.
  std::vector<DefinitionRef> definitions;
  /// In a document: the other `=` definitions.
  std::vector<DefinitionRef> restatements;

  /// Whether it is in the grammar, its imports or its overlays.
  [[nodiscard]] bool is_own() const {
    return origin != RuleOrigin::built_in && origin != RuleOrigin::library;
  }
};

using RuleFlags = IdVector<RuleId, bool>;

/// Where a syntactic rule names `rule`, it takes no token that `barred` matches.
struct Exclusion {
  RuleId rule;
  RuleId barred;
};

/// A match of `place` has no match of a `barred` rule, but between two strings of one sequence.
struct Prohibition {
  RuleId place;
  std::vector<RuleId> barred;
};

struct Directives {
  std::optional<RuleId> start;
  std::vector<std::string> extensions;
  Encoding encoding = Encoding::automatic;
  std::vector<RuleId> longest;
  std::vector<Prohibition> prohibitions;

  std::optional<RuleId> token;
  std::vector<RuleId> skips;
  std::vector<Exclusion> exclusions;
  /// What `token` and `skips` reach. Empty without `token`.
  RuleFlags lexical;

  /// The rules that take part in matching although no rule need name them.
  [[nodiscard]] std::vector<RuleId> lexer_rules() const;
};

enum class FaultKind : std::uint8_t {
  syntax,
  undefined_rule,
  duplicate_rule,
  extension_without_base,
  empty_range,
  empty_repeat,
};

/// Makes the grammar unusable from any start rule that reaches `rule`, or from every start rule
/// when that is `no_id`.
struct Fault {
  FaultKind kind = FaultKind::syntax;
  RuleId rule = no_id<RuleId>;
  Diagnostic diagnostic;
  /// False for a slip in a part of a document that no rule is made from.
  bool blocks = true;
};

enum class RemarkKind : std::uint8_t {
  doubtful_import,
  broken_pointer,
  interpreted_prose,
  unread_include,
  rival_definition,
  stand_in,
};

/// Something about how the files were read that a user should know, and that stops nothing.
struct Remark {
  RemarkKind kind = RemarkKind::doubtful_import;
  /// `no_id` when it concerns every rule.
  RuleId rule = no_id<RuleId>;
  Diagnostic diagnostic;
};

/// A place where a rule takes a name from another document.
struct Borrowing {
  Location use;
  RuleId user = no_id<RuleId>;
  /// The name in the lender's definition.
  Location definition;
  std::string reason;
  /// Empty for a sure choice.
  std::string doubt;
};

struct RuleGraph {
  IdVector<RuleId, Rule> rules;
  IdVector<ExprId, Expr> exprs;
  std::vector<Fault> faults;
  std::vector<Remark> remarks;
  std::vector<Borrowing> borrowings;
  /// What stands for prose that was read as a description of characters.
  std::vector<ExprId> described;
  /// The rules that the user can name, by their names in lower case.
  std::unordered_map<std::string, RuleId> names;
  Directives directives;
  /// What the locations point into.
  std::shared_ptr<const GrammarFiles> files;

  /// Whether input for `start` is cut into tokens.
  [[nodiscard]] bool has_two_levels(RuleId start) const {
    return directives.token && !directives.lexical[start];
  }
  /// Ignores case.
  [[nodiscard]] std::optional<RuleId> find(std::string_view name) const;
};

} // namespace abnf
