#include <abnf/derive/field_tables.hpp>

#include <bit>

namespace abnf {
namespace {

constexpr std::uint32_t first_inner = LaneNumbers<LevelId>::first_inner;

} // namespace

FieldTables::FieldTables(LineTable& lines, IdVector<RuleId, Fields> fields, CacheOptions cache,
                         Budget& budget)
    : lines_(lines), fields_(std::move(fields)),
      levels_(lines.program(), lines.trace_sets(), false, budget),
      chooser_(lines.program(), levels_, budget), backward_(LineTable::max_sets, cache.size / 4),
      forward_(LineTable::max_sets, cache.size / 4) {
  const Point first{lines.program().starts.front(), 0};
  start_ = *row_for({chooser_.place_at(levels_.region_end(first)), 0, {}, {}});
  for (std::uint32_t end = 1; end < first_inner; ++end) {
    backward_.set_everywhere(end, {LaneRow::sink, no_fields});
    forward_.set_everywhere(end, {start_, no_fields});
  }
}

void FieldTables::walk(const LaneTable::Window<std::uint16_t>& sets,
                       LaneTable::Window<std::uint8_t>& events) {
  const auto itself = [](std::uint16_t number) { return number; };
  backward_.walk<LaneTable::Direction::backwards>(LaneRow::sink, sets.data(), itself,
                                                  window_levels_);
  forward_.walk<LaneTable::Direction::forwards>(start_, window_levels_.data(), itself, events);
}

bool FieldTables::teach() {
  const std::span<const std::uint32_t> sets = lines_.outputs();
  line_levels_.resize(sets.size());
  LaneRow row = LaneRow::sink;
  for (std::size_t at = sets.size(); at-- > 0;) {
    if (backward_.at(row, sets[at]).next == LaneRow::sink) {
      const bool is_end = row == LaneRow::sink;
      const Step end = levels_.region_end({lines_.program().done.front(), 0});
      const auto step = retreat(
          is_end ? std::span(&end, 1) : fronts_[FrontId{backward_.key_of(row).front()}], sets[at]);
      if (!step) {
        return false;
      }
      is_end ? backward_.set_everywhere(sets[at], *step) : backward_.set(row, sets[at], *step);
    }
    line_levels_[at] = backward_.at(row, sets[at]).output;
    row = backward_.at(row, sets[at]).next;
  }
  row = start_;
  for (const std::uint32_t level : line_levels_) {
    const LaneTable::Step known = forward_.at(row, level);
    const bool is_known = known.next != LaneRow::sink && known.output != no_fields;
    const std::optional<LaneTable::Step> step = is_known ? known : advance(row, level);
    if (!step) {
      return false;
    }
    forward_.set(row, level, *step);
    row = step->next;
  }
  return true;
}

std::optional<LaneTable::Step> FieldTables::retreat(std::span<const Step> front,
                                                    std::uint32_t set) {
  const LevelId level = levels_.add(front, lines_.trace_set(set), {});
  const FrontId next = fronts_.intern(levels_.next_front()).id;
  const std::optional<LaneRow> row = backward_.row_for(std::array{index_of(next)});
  const std::optional<std::uint32_t> number = level_numbers_.number_of(level, set < first_inner);
  // Only a cycle asks a question here, and then the level depends on its position.
  if (!row || !number || !levels_.answers().empty()) {
    return std::nullopt;
  }
  return LaneTable::Step{*row, *number};
}

std::optional<LaneTable::Step> FieldTables::advance(LaneRow row, std::uint32_t level) {
  Walk walk = walk_at(row);
  const Chooser::Choice& choice =
      chooser_.choose(walk.place, walk.calls, level_numbers_[level], std::nullopt);
  walk.place = choice.next;
  walk.calls.resize(walk.calls.size() - choice.pops);
  walk.calls.insert(walk.calls.end(), choice.pushes.begin(), choice.pushes.end());
  const std::vector<Bound> bounds = run(choice.script, walk);
  const bool is_end = level < first_inner;
  const std::optional<LaneRow> next = is_end ? start_ : row_for(walk);
  const std::optional<std::uint32_t> event =
      bounds.empty() && !is_end ? 0 : event_numbers_.number_of(events_.intern(bounds).id, is_end);
  if (!next || !event) {
    return std::nullopt;
  }
  event_bounds_[*event] = bounds;
  return LaneTable::Step{*next, *event};
}

std::vector<FieldTables::Bound> FieldTables::run(std::span<const Instruction> script,
                                                 Walk& walk) const {
  std::vector<Bound> bounds;
  std::uint16_t shift = 0;
  const auto add = [&](Fields fields, int side) {
    for (; fields != 0; fields &= fields - 1) {
      bounds.push_back({static_cast<std::uint16_t>(2 * std::countr_zero(fields) + side), shift});
    }
  };
  for (const Instruction instruction : script) {
    switch (instruction.kind()) {
    case Instruction::Kind::open:
      walk.open.push_back(fields_[id_at<RuleId>(index_of(instruction.tag()))] & ~walk.found);
      walk.found |= walk.open.back();
      add(walk.open.back(), 0);
      break;
    case Instruction::Kind::close:
      add(walk.open.back(), 1);
      walk.open.pop_back();
      break;
    case Instruction::Kind::advance:
      shift = 1;
      break;
    case Instruction::Kind::enter:
      walk.open.push_back(entered);
      break;
    case Instruction::Kind::leave:
      for (; walk.open.back() != entered; walk.open.pop_back()) {
        add(walk.open.back(), 1);
      }
      walk.open.pop_back();
      break;
    }
  }
  return bounds;
}

std::optional<LaneRow> FieldTables::row_for(const Walk& walk) {
  std::vector<std::uint32_t> key{index_of(walk.place), walk.found,
                                 static_cast<std::uint32_t>(walk.calls.size())};
  std::ranges::transform(walk.calls, std::back_inserter(key), index_of<OpenCallId>);
  key.insert(key.end(), walk.open.begin(), walk.open.end());
  return forward_.row_for(key);
}

FieldTables::Walk FieldTables::walk_at(LaneRow row) const {
  const std::span<const std::uint32_t> key = forward_.key_of(row);
  const std::span<const std::uint32_t> open = key.subspan(3 + key[2]);
  Walk walk{PlaceId{key[0]}, key[1], {}, {open.begin(), open.end()}};
  std::ranges::transform(key.subspan(3, key[2]), std::back_inserter(walk.calls), id_at<OpenCallId>);
  return walk;
}

} // namespace abnf
