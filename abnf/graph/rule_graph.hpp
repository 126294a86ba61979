// A grammar with its names resolved: rules whose bodies are expression trees, and whose references
// are the graph's edges. Dialects are gone (a `#` list is spelled out) and so are brackets: a group
// is its content and an option is a repetition.
#pragma once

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

enum class RuleId : std::uint32_t {};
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

enum class RuleOrigin : std::uint8_t { grammar, overlay, built_in };

struct Rule {
  /// Spelled as it was defined.
  std::string name;
  ExprId body = no_id<ExprId>;
  RuleOrigin origin = RuleOrigin::grammar;
  /// The name in the definition that stands.
  Location location;
  /// The rules named in definitions that have a syntax error. They count as reached.
  std::vector<RuleId> mentions;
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
};

struct RuleGraph {
  IdVector<RuleId, Rule> rules;
  IdVector<ExprId, Expr> exprs;
  std::vector<Fault> faults;
  /// The rules that the user can name, by their names in lower case.
  std::unordered_map<std::string, RuleId> names;
  /// What the locations point into. The first is the grammar's own file.
  std::vector<std::shared_ptr<const Source>> sources;

  /// Ignores case.
  [[nodiscard]] std::optional<RuleId> find(std::string_view name) const;
};

} // namespace abnf
