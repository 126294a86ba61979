// The items of the lists that are open, and the rules that have been met, for `trailing` and for
// the conditions of `fill list` and `break`.
#pragma once

#include <formatter/layout/gaps.hpp>

namespace abnf {

/// Each `gap` is the one that the walk has reached. `depth` counts the open sections.
class ListItems {
public:
  ListItems(GapPlan& plan, std::size_t rules)
      : plan_(plan), last_starts_(rules), open_counts_(rules) {}

  /// For the nodes of the rules that conditions name.
  void enter_rule(RuleId rule, std::uint32_t gap) {
    last_starts_[rule] = gap;
    ++open_counts_[rule];
  }
  void leave_rule(RuleId rule) { --open_counts_[rule]; }
  /// By its clauses `holding` and `inside`, for what has begun at `first`.
  [[nodiscard]] bool is_met(const Condition& condition, std::uint32_t first) const;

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
    bool has_other_item = false;
    std::uint32_t first_item = item;
    /// Before each item, if the list may be filled.
    std::vector<std::uint32_t> gaps = {};
  };

  static void end_item(OpenList& list, std::uint32_t gap);

  GapPlan& plan_;
  std::vector<OpenList> open_;
  IdVector<RuleId, std::uint32_t> last_starts_;
  IdVector<RuleId, std::uint32_t> open_counts_;
};

} // namespace abnf
