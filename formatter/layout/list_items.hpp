// The items of the lists that are open, for the statements `trailing` and `fill list`.
#pragma once

#include <formatter/layout/gaps.hpp>

namespace abnf {

/// Each `gap` is the one that the walk has reached. `depth` counts the open sections.
class ListItems {
public:
  explicit ListItems(GapPlan& plan) : plan_(plan) {}

  void open(const Section& section, const SpanRule& rule, std::uint32_t gap, std::size_t depth);
  /// Whether it closed a list.
  bool begin_part(PartId part, std::uint32_t gap, std::size_t depth);
  /// The part began at `first`.
  void end_part(PartId part, std::uint32_t first, std::uint32_t gap, std::size_t depth);
  /// Forgets the lists that a section left open.
  void leave(std::size_t depth);

private:
  struct OpenList {
    const Section* section;
    const SpanRule* rule;
    std::size_t depth;
    /// Where the present item begins, and where a part that fills the list and begins there ends.
    std::uint32_t item;
    std::uint32_t filling_end = 0;
    std::size_t items = 0;
    bool has_empty_item = false;
    /// Before each item, while the list may still be filled.
    std::optional<std::vector<std::uint32_t>> gaps = {};
  };

  static void end_item(OpenList& list, std::uint32_t gap);

  GapPlan& plan_;
  std::vector<OpenList> open_;
};

} // namespace abnf
