// The recogniser's steps over lines, as a table for lanes. A row stands for the recogniser's row
// together with its whole stack, and every line end leads back to the start.
#pragma once

#include <abnf/recognise/character.hpp>
#include <abnf/recognise/lane_table.hpp>

namespace abnf {

class LineTable {
public:
  /// The outputs at a line end. From `match` on, they are the numbers of trace sets, as are all
  /// other outputs of a program that traces. Without, those others are `nothing`.
  enum Output : std::uint8_t { nothing, untaught, mismatch, unsupported, match };
  static constexpr std::uint32_t max_sets = 1000;

  /// Needs a `cache` of at least `min_cache_size`.
  LineTable(std::shared_ptr<const Program> program, Encoding encoding, CacheOptions cache,
            Budget& budget);
  static constexpr std::size_t min_cache_size = std::size_t{1} << 16U;

  /// `window` has `LaneTable::window_size` bytes, and begins with a line.
  template <class Out>
  void walk(const char* window, LaneTable::Window<Out>& out) const {
    const std::uint16_t* const columns = columns_.data();
    table_.walk<LaneTable::Direction::forwards>(
        start_, window, [columns](char byte) { return columns[static_cast<unsigned char>(byte)]; },
        out);
  }

  /// Fills in the cells that `line` needs. False if there is no room.
  bool teach(std::string_view line);
  /// The outputs for the last line that was taught and its end, if it matched.
  [[nodiscard]] std::span<const std::uint32_t> outputs() const { return outputs_; }

  [[nodiscard]] TraceSetId trace_set(std::uint32_t output) const { return sets_[output]; }
  [[nodiscard]] TraceSets& trace_sets() { return recogniser_.trace_sets(); }
  [[nodiscard]] const Program& program() const { return *program_; }

private:
  enum Column : std::uint8_t { line_end, beyond_ascii, first_class };

  std::uint32_t number_columns();
  LaneRow add_dead_end(Output output);
  std::optional<LaneRow> present_row();
  std::optional<std::uint32_t> taken_output(bool ends_line);

  std::shared_ptr<const Program> program_;
  Recogniser recogniser_;
  CharacterSymbols symbols_;
  std::array<std::uint16_t, 256> columns_{};
  std::uint32_t width_;
  LaneTable table_;
  LaneRow start_{};
  LaneRow dead_{};
  LaneNumbers<TraceSetId> sets_{max_sets};
  std::vector<std::uint32_t> key_;
  std::vector<std::uint32_t> outputs_;
};

} // namespace abnf
