// Verdicts or fields for a window of lines, from the tables for lanes.
#pragma once

#include <abnf/derive/field_tables.hpp>
#include <abnf/match/machine.hpp>

#include <bit>

namespace abnf {

class LineLanes {
public:
  /// With `fields`, the spec has to keep their rules.
  LineLanes(const Workshop& workshop, const ProgramSpec& spec,
            const std::vector<std::vector<RuleId>>& fields);

  /// Whether it is worth calling `read`. After a window that mostly went the ordinary way, the
  /// lanes rest for ever more `bytes`.
  [[nodiscard]] bool is_awake() const { return rest_ == 0; }
  void rest_for(std::size_t bytes) { rest_ -= std::min(rest_, bytes); }

  enum class Verdict : std::uint8_t { match, mismatch, unknown };

  /// Calls `visit(line, verdict)` for the lines that end in the first window of `text`, and returns
  /// how many bytes they have.
  template <class Visit>
  std::size_t read(std::string_view text, const Visit& visit);
  /// During the visit of a match.
  [[nodiscard]] std::optional<std::string_view> field(std::size_t index,
                                                      std::string_view window) const {
    const std::size_t start = bounds_[2 * index];
    return start == no_bound ? std::nullopt
                             : std::optional(std::string_view(window.data() + start,
                                                              bounds_[2 * index + 1] - start));
  }

private:
  static constexpr std::uint16_t no_bound = 0xFFFF;
  static_assert(LaneTable::window_size < no_bound && LaneTable::window_size % 64 == 0);

  void walk(std::string_view text);
  /// A bit for each of the 64 events from `first` on that is not 0.
  [[nodiscard]] std::uint64_t events_from(std::size_t first) const;
  Verdict verdict_at(std::string_view line, std::size_t end);
  void teach(std::string_view line);
  void adapt(std::size_t taken);

  Budget& budget_;
  MemoryClaim memory_;
  LineTable lines_;
  std::optional<FieldTables> fields_;
  bool is_learning_ = true;
  /// Of the present window.
  std::size_t wasted_ = 0;
  std::size_t rest_ = 0;
  std::size_t next_rest_ = LaneTable::window_size;

  LaneTable::Window<char> padded_{};
  LaneTable::Window<std::uint16_t> sets_{};
  LaneTable::Window<std::uint8_t> events_{};
  std::vector<std::uint16_t> bounds_;
};

inline std::uint64_t LineLanes::events_from(std::size_t first) const {
  constexpr std::uint64_t low_bits = 0x7F7F'7F7F'7F7F'7F7F;
  constexpr std::uint64_t gather = 0x0002'0408'1020'4081;
  std::uint64_t bits = 0;
  for (std::size_t offset = 0; offset < 64; offset += 8) {
    std::uint64_t word = 0;
    std::memcpy(&word, &events_[first + offset], sizeof word);
    if constexpr (std::endian::native == std::endian::big) {
      word = __builtin_bswap64(word);
    }
    const std::uint64_t top_bits = (((word & low_bits) + low_bits) | word) & ~low_bits;
    bits |= top_bits * gather >> 56U << offset;
  }
  return bits;
}

inline LineLanes::Verdict LineLanes::verdict_at(std::string_view line, std::size_t end) {
  const unsigned output = fields_ ? sets_[end] : events_[end];
  if (output >= LineTable::match && events_[end] != FieldTables::no_fields) [[likely]] {
    return Verdict::match;
  }
  if (output == LineTable::mismatch) {
    return Verdict::mismatch;
  }
  if (output != LineTable::unsupported && is_learning_) {
    teach(line);
  } else {
    wasted_ += line.size();
  }
  return Verdict::unknown;
}

template <class Visit>
std::size_t LineLanes::read(std::string_view text, const Visit& visit) {
  walk(text);
  const std::size_t size = std::min(text.size(), LaneTable::window_size);
  std::size_t start = 0;
  for (std::size_t first = 0; first < size; first += 64) {
    for (std::uint64_t bits = events_from(first); bits != 0; bits &= bits - 1) {
      const std::size_t at = first + static_cast<std::size_t>(std::countr_zero(bits));
      if (fields_) {
        for (const FieldTables::Bound bound : fields_->bounds(events_[at])) {
          bounds_[bound.index] = static_cast<std::uint16_t>(at + bound.shift);
        }
        if (!FieldTables::ends_line(events_[at])) {
          continue;
        }
      }
      // The tables take the LF of a CRLF for the end of an empty line.
      if (at >= start) {
        const std::string_view line(text.data() + start, at - start);
        visit(line, verdict_at(line, at));
        start = at + (text[at] == '\r' && text.substr(at + 1).starts_with('\n') ? 2 : 1);
      }
      std::fill(bounds_.begin(), bounds_.end(), no_bound);
    }
  }
  adapt(start);
  return start;
}

} // namespace abnf
