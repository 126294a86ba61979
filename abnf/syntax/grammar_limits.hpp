// Bounds on a grammar. Passing one throws a `Failure` of kind `limit`.
#pragma once

#include <abnf/text/source.hpp>

#include <cstddef>
#include <string_view>

namespace abnf {

struct GrammarLimit {
  std::size_t most;
  /// What is counted, as the refusal names it.
  std::string_view counted;

  /// Refuses at `location` when `count` is too many.
  void check(std::size_t count, Location location) const {
    if (count > most) {
      refuse(location);
    }
  }
  [[noreturn]] void refuse(Location location) const;
};

inline constexpr std::size_t max_grammar_bytes = std::size_t{64} << 20U;
/// Code may recurse on the expressions of one rule because of this bound.
inline constexpr GrammarLimit nesting_limit{256, "levels of group nesting"};
inline constexpr GrammarLimit rule_limit{1'000'000, "rules"};
inline constexpr GrammarLimit token_limit{5'000'000, "names, terminals, operators and comments"};
inline constexpr GrammarLimit import_depth_limit{100, "levels of imports"};
inline constexpr GrammarLimit entity_depth_limit{32, "levels of entities inside entities"};
inline constexpr GrammarLimit entity_size_limit{std::size_t{4} << 20U,
                                                "bytes of expanded entities"};
inline constexpr GrammarLimit include_depth_limit{32, "levels of documents inside documents"};
inline constexpr GrammarLimit include_count_limit{10'000, "includes"};
inline constexpr GrammarLimit include_size_limit{max_grammar_bytes, "bytes of included files"};
inline constexpr GrammarLimit html_depth_limit{512, "levels of HTML elements"};
inline constexpr GrammarLimit html_attribute_limit{1024, "attributes in an HTML tag"};
inline constexpr GrammarLimit html_memory_limit{std::size_t{1} << 30U, "bytes of parsed HTML"};
/// A list holds its element twice, so nested lists double at each level.
inline constexpr GrammarLimit expression_limit{5'000'000, "elements, with # lists spelled out"};

} // namespace abnf
