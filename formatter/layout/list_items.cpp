#include <formatter/layout/list_items.hpp>

#include <algorithm>

namespace abnf {

void ListItems::open(const Section& section, const SpanRule& rule, std::uint32_t gap,
                     std::size_t depth) {
  if (section.filled_items || !section.trailing.empty()) {
    open_.push_back({&section, &rule, depth, gap});
    if (section.filled_items) {
      open_.back().gaps.emplace();
    }
  }
}

void ListItems::end_item(OpenList& list, std::uint32_t gap) {
  ++list.items;
  if (list.gaps && (list.section->filled_items->empty() || list.filling_end == gap)) {
    list.gaps->push_back(list.item);
  } else {
    list.gaps.reset();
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
  if (list.gaps && list.items > 1) {
    plan_.filled_lists.push_back({*std::move(list.gaps), gap});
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
  } else if (list.gaps && first == list.item &&
             std::ranges::count(*list.section->filled_items, part) > 0) {
    list.filling_end = gap;
  }
}

void ListItems::leave(std::size_t depth) {
  while (!open_.empty() && open_.back().depth >= depth) {
    open_.pop_back();
  }
}

} // namespace abnf
