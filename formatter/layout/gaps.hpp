// Applies a layout to a tree: what goes in each gap between two tokens, comments aside.
#pragma once

#include <formatter/layout/program_text.hpp>

namespace abnf {

/// The gap before a token, or after the last.
struct Gap {
  Claim claim;
  std::uint32_t ended_groups = 0;
  std::uint32_t begun_groups = 0;
  /// Those that end with the token on the left.
  std::uint32_t ended_indents = 0;
  std::uint32_t begun_indents = 0;
  /// Those that the token on the right closes, as a bracket does.
  std::uint32_t closed_indents = 0;
};

/// The end of a list with items, for which the layout has a `trailing`.
struct ListEnd {
  /// Before the closing bracket.
  std::uint32_t gap = 0;
  const TrailingRule* rule = nullptr;
  bool has_separator = false;
  bool has_one_item = false;
};

/// A list that fills its lines.
struct FilledList {
  /// Before each item.
  std::vector<std::uint32_t> gaps;
  /// Before the closing bracket.
  std::uint32_t end = 0;
  bool keeps_rows = false;
};

struct GapPlan {
  LargeVector<Gap> gaps;
  /// In the order of the text.
  std::vector<ListEnd> list_ends;
  std::vector<FilledList> filled_lists;
  /// The gaps whose groups break although they fit, in order.
  std::vector<std::uint32_t> forced;
};

[[nodiscard]] GapPlan plan_gaps(const Layout& layout, const ProgramText& program);

} // namespace abnf
