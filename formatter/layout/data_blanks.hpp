// Where a grammar of one level takes white space as data. This is told from the grammar, since a
// layout may have forgotten to say so:
//
//     text = *%x20-7E                        a range that has blanks among other characters
//     text = *( SP / ALPHA )                 a blank that is repeated together with an alphabet
//     text = DQUOTE *( word SP ) DQUOTE      anything between two quotes
//     line = *( 2SP ) word                   steps of white space, which no single space is
#pragma once

#include <formatter/layout/layout.hpp>

namespace abnf {

struct DataBlanks {
  /// Those that are data where the rule's own terminals match them.
  std::string own;
  /// The rules whose blanks are data where this one names them.
  std::vector<RuleId> children;
  /// It repeats the characters of an alphabet, so that even an empty match is a value.
  bool is_text = false;
  /// It matches only white space.
  bool is_white = false;
};

[[nodiscard]] IdVector<RuleId, DataBlanks> find_data_blanks(const RuleGraph& graph,
                                                            const Layout& layout);

} // namespace abnf
