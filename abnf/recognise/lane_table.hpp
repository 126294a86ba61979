// A table walk waits for one load after another. This table is walked in eight places at once.
//
// It is a machine that turns each input into an output, and its owner teaches it cell by cell. Row
// 0 is the *sink*: whatever has not been taught leads there, and only a line end leads out again. A
// window of the input is cut into eight lanes, and all but the first begin in the sink, as a guess.
// Afterwards the start of each lane is walked again from where the lane before it really ended,
// until the true walk and the guessed one meet, which they do at the first line end.
#pragma once

#include <abnf/text/interner.hpp>

#include <array>
#include <optional>
#include <utility>

namespace abnf {

/// Where a row begins in the table.
enum class LaneRow : std::uint32_t { sink };

class LaneTable {
public:
  static constexpr std::uint32_t output_bits = 10;
  static constexpr std::size_t lane_count = 8;
  /// No power of two, or the lanes would compete for the same lines of the processor's cache.
  static constexpr std::size_t lane_size = 2080;
  static constexpr std::size_t window_size = lane_count * lane_size;

  template <class T>
  using Window = std::array<T, window_size>;
  enum class Direction : std::uint8_t { forwards, backwards };

  struct Step {
    LaneRow next = LaneRow::sink;
    std::uint32_t output = 0;
  };

  LaneTable(std::uint32_t width, std::size_t max_bytes)
      : width_(width), cells_(width, 0),
        max_cells_(std::min<std::size_t>(max_bytes / 4, 1U << (32 - output_bits))) {
    keys_.intern({});
  }

  /// The row for what the owner calls `key`. A new one is a copy of the sink. Nothing when full.
  std::optional<LaneRow> row_for(std::span<const std::uint32_t> key) {
    if (cells_.size() + width_ + keys_.bytes() / 4 > max_cells_) {
      return std::nullopt;
    }
    const auto [number, is_new] = keys_.intern(key);
    if (is_new) {
      cells_.resize(cells_.size() + width_);
      std::copy_n(cells_.begin(), width_, cells_.end() - static_cast<std::ptrdiff_t>(width_));
    }
    return LaneRow{index_of(number) * width_};
  }
  [[nodiscard]] std::span<const std::uint32_t> key_of(LaneRow row) const {
    return keys_[id_at<KeyId>(index_of(row) / width_)];
  }

  [[nodiscard]] Step at(LaneRow row, std::uint32_t column) const {
    const std::uint32_t cell = cells_[index_of(row) + column];
    return {LaneRow{cell >> output_bits}, cell & output_mask};
  }
  void set(LaneRow row, std::uint32_t column, Step step) {
    ABNF_ASSERT(column < width_ && step.output <= output_mask);
    cells_[index_of(row) + column] = index_of(step.next) << output_bits | step.output;
  }
  /// Also for the rows to come.
  void set_everywhere(std::uint32_t column, Step step) {
    for (std::size_t row = 0; row < cells_.size(); row += width_) {
      set(id_at<LaneRow>(row), column, step);
    }
  }

  /// Writes the output for each of `window_size` inputs to the same place of `out`.
  template <Direction Way, class In, class Out, class ColumnOf>
  [[gnu::noinline]] void walk(LaneRow first, const In* in, const ColumnOf column_of,
                              Window<Out>& outputs) const {
    const std::uint32_t* const cells = cells_.data();
    Out* const out = outputs.data();
    const auto place = [](std::size_t count) {
      return Way == Direction::forwards ? count : window_size - 1 - count;
    };
    const auto step = [&](std::size_t& row, std::size_t at) {
      const std::uint32_t cell = cells[row + column_of(in[at])];
      row = cell >> output_bits;
      out[at] = static_cast<Out>(cell & output_mask);
    };
    std::array<std::size_t, lane_count> rows{index_of(first)};
    [&]<std::size_t... Lane>(std::index_sequence<Lane...>) {
      std::array<std::size_t, lane_count> in_registers = rows;
      for (std::size_t count = 0; count < lane_size; ++count) {
        (step(std::get<Lane>(in_registers), place(Lane * lane_size + count)), ...);
      }
      rows = in_registers;
    }(std::make_index_sequence<lane_count>());

    for (std::size_t lane = 1; lane < lane_count; ++lane) {
      std::size_t real = rows[lane - 1];
      std::size_t guess = 0;
      for (std::size_t count = 0; count < lane_size && real != guess; ++count) {
        const std::size_t at = place(lane * lane_size + count);
        guess = cells[guess + column_of(in[at])] >> output_bits;
        step(real, at);
      }
      rows[lane] = real == guess ? rows[lane] : real;
    }
  }

private:
  enum class KeyId : std::uint32_t {};
  static constexpr std::uint32_t output_mask = (1U << output_bits) - 1;

  std::uint32_t width_;
  std::vector<std::uint32_t> cells_;
  std::size_t max_cells_;
  Interner<KeyId, std::uint32_t> keys_;
};

/// Numbers things for a column or an output. Those that end a line get the numbers below
/// `first_inner`, so that a table can know a line end that it has not been taught.
template <class Id>
class LaneNumbers {
public:
  static constexpr std::uint32_t first_end = 4;
  static constexpr std::uint32_t first_inner = 64;

  explicit LaneNumbers(std::uint32_t count) : ids_(count) {}

  /// Nothing when the numbers have run out.
  std::optional<std::uint32_t> number_of(Id id, bool ends_line) {
    if (const std::uint32_t known = numbers_.find(index_of(id), ends_line ? 1 : 0);
        known != PairMap::absent) {
      return known;
    }
    std::uint32_t& next = ends_line ? next_end_ : next_inner_;
    if (next == (ends_line ? first_inner : ids_.size())) {
      return std::nullopt;
    }
    numbers_.insert(index_of(id), ends_line ? 1 : 0, next);
    ids_[next] = id;
    return next++;
  }
  [[nodiscard]] Id operator[](std::uint32_t number) const { return ids_[number]; }

private:
  std::vector<Id> ids_;
  PairMap numbers_;
  std::uint32_t next_end_ = first_end;
  std::uint32_t next_inner_ = first_inner;
};

} // namespace abnf
