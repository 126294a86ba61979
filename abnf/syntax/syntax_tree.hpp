// A grammar as it was written. Nothing is lost: every name, terminal, operator, bracket and comment
// has its span, the source has its spelling, and what lies between the spans is white space.
#pragma once

#include <abnf/syntax/dialect.hpp>
#include <abnf/text/id_vector.hpp>
#include <abnf/text/source.hpp>

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace abnf {

enum class ElementId : std::uint32_t {};
enum class DefinitionId : std::uint32_t {};

enum class ElementKind : std::uint8_t {
  alternation,   ///< Two or more `children`; `marks` has the `/` between each pair.
  concatenation, ///< Two or more `children`.
  repetition,    ///< One child, `min` to `max` times; `marks` has the repeat, such as `1*3`.
  list,          ///< The same for HTTP's `1#3`.
  group,         ///< One child; `marks` has the two brackets.
  option,        ///< One child; `marks` has the two brackets.
  name,
  string, ///< The values in `text`: "ab", %s"ab", 'ab', %x61.62, %x61.
  range,  ///< One value from `min` to `max`: %x61-7A, "a"-"z".
  prose,
};

/// Values too large for a terminal become one that no input holds either.
[[nodiscard]] constexpr char32_t to_terminal(std::uint64_t value) {
  constexpr char32_t largest = 0x7FFFFFFF;
  return value < largest ? static_cast<char32_t>(value) : largest;
}

struct Element {
  ElementKind kind = ElementKind::name;
  bool ignores_case = false;
  Span span;
  /// A number that does not fit is the largest one that does.
  std::uint64_t min = 0;
  /// Absent for a repeat without an upper bound.
  std::optional<std::uint64_t> max;
  std::vector<ElementId> children;
  std::vector<Span> marks;
  std::u32string text;
};

/// What a definition counts for. In a grammar file, every one stands.
enum class Standing : std::uint8_t {
  stands,
  /// Another definition of its name stands.
  restated,
  /// The same, but this one says something else, and has as good a claim.
  rival,
  /// Another stands, but the definitions that list this one in `local_uses` mean this one.
  local,
  /// It does not look like a rule, and counts only if its name is found nowhere else.
  reserve,
  /// It is prose about a core rule, which stays as it is.
  describes_core_rule,
};

/// One `name = ...` or `name =/ ...`.
struct Definition {
  /// From the first token to the last, without a trailing comment.
  Span span;
  Span name;
  /// The `=` or `=/`; empty when it is missing.
  Span sign;
  bool is_extension = false;
  /// `no_id` when the definition has a syntax error.
  ElementId body = no_id<ElementId>;
  /// After a syntax error: the names that stand in place of the body.
  std::vector<Span> mentions;
  Standing standing = Standing::stands;
  std::vector<DefinitionId> local_uses;
};

struct SyntaxError {
  Span span;
  std::string message;
  /// `no_id` for text outside every definition.
  DefinitionId definition = no_id<DefinitionId>;
  /// For text before a block's first definition.
  bool is_stray = false;
};

enum class DirectiveKind : std::uint8_t {
  start,
  extension,
  import,
  token,
  skip,
  exclude,
  forbid,
  longest,
  encoding,
  allow
};

struct Directive {
  DirectiveKind kind = DirectiveKind::start;
  /// The `;@` and the name.
  Span span;
  std::vector<Span> arguments;
};

/// Something that is read although RFC 5234 and RFC 7405 do not allow it.
struct DialectUse {
  Dialect dialect = Dialect::bar;
  Span span;
  /// What to write in place of `span`, where that is enough to make it standard.
  std::optional<std::string> standard;
  /// `no_id` outside every definition.
  DefinitionId definition = no_id<DefinitionId>;
};

/// Every list but `elements` and `errors` is in the order of the source.
struct SyntaxTree {
  std::shared_ptr<const Source> source;
  IdVector<DefinitionId, Definition> definitions;
  IdVector<ElementId, Element> elements;
  /// From the `;` to the end of the line.
  std::vector<Span> comments;
  std::vector<Directive> directives;
  std::vector<DialectUse> dialect_uses;
  /// At most one for each definition.
  std::vector<SyntaxError> errors;
  /// Then `source` holds the rules that were cut out of the document.
  bool is_document = false;
};

enum class Strictness : std::uint8_t { dialects, standard_only };

/// In the order of the source. Under `standard_only`, each use of a dialect is one too.
[[nodiscard]] std::vector<SyntaxError> syntax_errors(const SyntaxTree& tree, Strictness strictness);

/// The names in a definition's body, in the order written, also when it has a syntax error.
[[nodiscard]] std::vector<Span> names_used(const SyntaxTree& tree, DefinitionId id);

/// Whether two elements are the same but for spelling: layout, comments, groups, the case of names,
/// the bases of numbers.
[[nodiscard]] bool same_elements(const SyntaxTree& tree, ElementId left,
                                 const SyntaxTree& other_tree, ElementId right);

/// A definition in a tree that someone else keeps alive.
struct DefinitionRef {
  const SyntaxTree* tree = nullptr;
  DefinitionId id = no_id<DefinitionId>;

  [[nodiscard]] const Definition& definition() const { return tree->definitions[id]; }
  [[nodiscard]] Location name() const { return {tree->source.get(), definition().name}; }
  /// Whether both are in one tree, parse, and have the same elements.
  [[nodiscard]] bool says_same_as(const DefinitionRef& other) const {
    return tree == other.tree && definition().body != no_id<ElementId> &&
           other.definition().body != no_id<ElementId> &&
           same_elements(*tree, definition().body, *tree, other.definition().body);
  }
};

} // namespace abnf
