#include <formatter/layout/list_items.hpp>

#include <algorithm>

namespace abnf {

void ListItems::open(const Section& section, const SpanRule& rule, std::uint32_t gap,
                     std::size_t depth) {
  if (section.fills || section.breaks || !section.trailing.empty()) {
    open_.push_back({&section, &rule, depth, gap});
  }
}

bool ListItems::is_met(const Condition& condition, std::uint32_t first) const {
  return condition.is_always_met ||
         std::ranges::any_of(condition.holding,
                             [&](RuleId rule) { return last_starts_[rule] > first; }) ||
         std::ranges::any_of(condition.inside, [&](RuleId rule) { return open_counts_[rule] > 0; });
}

void ListItems::end_item(OpenList& list, std::uint32_t gap) {
  ++list.items;
  list.has_other_item = list.has_other_item || list.filling_end != gap;
  if (list.section->fills) {
    list.gaps.push_back(list.item);
  }
}

bool ListItems::begin_part(PartId part, std::uint32_t gap, std::size_t depth) {
  if (open_.empty() || open_.back().depth != depth) {
    return false;
  }
  OpenList& list = open_.back();
  if (part != list.rule->separator && part != list.rule->to) {
    return false;
  }
  const bool has_item = gap > list.item;
  if (has_item) {
    end_item(list, gap);
  }
  if (part != list.rule->to) {
    list.has_empty_item = list.has_empty_item || !has_item;
    return false;
  }
  const std::vector<TrailingRule>& rules = list.section->trailing;
  // Where items may be left out, each separator counts.
  if (const auto rule = std::ranges::find(rules, list.rule->separator, &TrailingRule::separator);
      rule != rules.end() && list.items > 0 && !list.has_empty_item) {
    plan_.list_ends.push_back({gap, &*rule, !has_item, list.items == 1});
  }
  const std::optional<Condition>& fills = list.section->fills;
  if (fills && list.items > 1 &&
      (!list.has_other_item || list.items > fills->over || is_met(*fills, list.first_item - 1))) {
    plan_.filled_lists.push_back({std::move(list.gaps), gap, list.section->keeps_rows});
  }
  if (list.section->breaks && list.items > list.section->breaks->over) {
    plan_.forced.push_back(list.first_item);
  }
  open_.pop_back();
  return true;
}

void ListItems::end_part(PartId part, std::uint32_t first, std::uint32_t gap, std::size_t depth) {
  if (open_.empty()) {
    return;
  }
  OpenList& list = open_.back();
  if (list.depth == depth && part == list.rule->separator) {
    list.item = gap;
  } else if (list.section->fills && first == list.item &&
             std::ranges::count(list.section->fills->of, part) > 0) {
    list.filling_end = gap;
  }
}

void ListItems::leave(std::size_t depth) {
  while (!open_.empty() && open_.back().depth >= depth) {
    open_.pop_back();
  }
}

} // namespace abnf
