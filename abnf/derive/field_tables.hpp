// Where the fields of lines begin and end, without building their trees.
//
// A line is taken as one region, so the deriver's two passes become two more tables for lanes:
//
//     bytes --line table--> trace sets --backwards--> levels --forwards--> events
//
// A row of the backward table is a front. One of the forward table is a place, its stack, the nodes
// that are open, and the fields that have been found. An *event* says which fields begin or end.
#pragma once

#include <abnf/derive/chooser.hpp>
#include <abnf/recognise/line_table.hpp>

namespace abnf {

class FieldTables {
public:
  /// A bit for each field.
  using Fields = std::uint32_t;
  static constexpr std::size_t max_fields = 31;

  /// The start of field `n` is bound `2n`, and its end is the next.
  struct Bound {
    std::uint16_t index;
    /// 1 if it lies after the symbol.
    std::uint16_t shift;

    bool operator==(const Bound&) const = default;
  };

  /// The event at the end of a line whose fields are not known.
  static constexpr std::uint8_t no_fields = 1;
  [[nodiscard]] static bool ends_line(std::uint8_t event) {
    return event < LaneNumbers<LevelId>::first_inner;
  }

  /// `fields` says which each rule's nodes are candidates for.
  FieldTables(LineTable& lines, IdVector<RuleId, Fields> fields, CacheOptions cache,
              Budget& budget);

  /// Most events are 0, for none.
  void walk(const LaneTable::Window<std::uint16_t>& sets, LaneTable::Window<std::uint8_t>& events);
  [[nodiscard]] std::span<const Bound> bounds(std::uint8_t event) const {
    return event_bounds_[event];
  }

  /// Fills in the cells for the line that the line table was last taught. False if there is no
  /// room, or the grammar has cycles.
  bool teach();

private:
  enum class FrontId : std::uint32_t {};
  enum class EventId : std::uint32_t {};

  /// What a row of the forward table stands for.
  struct Walk {
    PlaceId place{};
    Fields found = 0;
    std::vector<OpenCallId> calls;
    /// The fields of each open node, and `entered` for a call that may end through jumps.
    std::vector<Fields> open;
  };
  static constexpr Fields entered = 1U << max_fields;

  std::optional<LaneTable::Step> retreat(std::span<const Step> front, std::uint32_t set);
  std::optional<LaneTable::Step> advance(LaneRow row, std::uint32_t level);
  [[nodiscard]] std::vector<Bound> run(std::span<const Instruction> script, Walk& walk) const;
  std::optional<LaneRow> row_for(const Walk& walk);
  [[nodiscard]] Walk walk_at(LaneRow row) const;

  LineTable& lines_;
  IdVector<RuleId, Fields> fields_;
  Levels levels_;
  Chooser chooser_;
  Interner<FrontId, Step> fronts_;
  Interner<EventId, Bound> events_;
  LaneNumbers<LevelId> level_numbers_{LineTable::max_sets};
  LaneNumbers<EventId> event_numbers_{256};
  std::array<std::vector<Bound>, 256> event_bounds_;
  LaneTable backward_;
  LaneTable forward_;
  LaneRow start_{};
  LaneTable::Window<std::uint16_t> window_levels_{};
  std::vector<std::uint32_t> line_levels_;
};

} // namespace abnf
