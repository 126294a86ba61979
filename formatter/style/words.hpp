// A rule as a flat list of words, each with what may stand before it. Where the lines break is left
// to `rule_lines`.
#pragma once

#include <abnf/syntax/syntax_tree.hpp>

#include <functional>
#include <span>
#include <string>

namespace abnf {

enum class Joint : std::uint8_t {
  touching,
  /// A space, which only a comment breaks.
  space,
  /// A space, or a break if the words from `first` to `last` do not fit on one line.
  line,
  /// A space, or a break if the words up to `last` do not fit on this line.
  fill,
};

/// The first word is the rule's name with its sign.
struct RuleWord {
  std::string text;
  Joint joint = Joint::touching;
  /// A "/" or a closing bracket, which stands two columns left of what is around it.
  bool hangs = false;
  bool is_slash = false;
  /// Its author began a line here.
  bool starts_row = false;
  /// A line that starts here is `inset` columns right of this word; 0 stands for the rule's body.
  std::uint32_t anchor = 0;
  std::uint32_t inset = 0;
  std::uint32_t first = 0;
  std::uint32_t last = 0;
  /// In the source. For a "/" that ends its line, that of the alternative after it.
  std::uint32_t offset = 0;
  /// Those before it. From `headings` on, they followed a "/" that starts its line.
  std::span<const Span> comments = {};
  std::size_t headings = 0;
};

struct RuleWords {
  std::vector<RuleWord> words;
  /// Those after the last word.
  std::span<const Span> last_comments;
};

[[nodiscard]] RuleWords words_of(const SyntaxTree& tree, const Definition& definition,
                                 std::string head, std::span<const Span> comments,
                                 const std::function<std::string(const Element&)>& spell);

} // namespace abnf
