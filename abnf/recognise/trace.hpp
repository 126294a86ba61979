// What the recogniser leaves behind for building a tree: for each position, the points that its
// items stood at. Contexts are left out, so that a long input needs few distinct sets.
#pragma once

#include <abnf/recognise/contexts.hpp>
#include <abnf/text/large_vector.hpp>

#include <span>
#include <vector>

namespace abnf {

enum class TraceSetId : std::uint32_t {};

enum class LevelId : std::uint32_t {};
enum class ScriptId : std::uint32_t {};

/// The recogniser fills a slot with a set. The deriver replaces that by a script, in a region of
/// several symbols by way of a level.
class TraceSlot {
public:
  TraceSlot() = default;
  explicit constexpr TraceSlot(TraceSetId set) : bits_(index_of(set)) {}
  explicit constexpr TraceSlot(LevelId level) : bits_(index_of(level)) {}
  explicit constexpr TraceSlot(ScriptId script) : bits_(index_of(script)) {}

  [[nodiscard]] constexpr TraceSetId set() const { return TraceSetId{bits_}; }
  [[nodiscard]] constexpr LevelId level() const { return LevelId{bits_}; }
  [[nodiscard]] constexpr ScriptId script() const { return ScriptId{bits_}; }
  constexpr bool operator==(const TraceSlot&) const = default;

private:
  std::uint32_t bits_;
};

/// One slot for each byte or token of the input, and one for its end.
using Trace = LargeVector<TraceSlot>;

/// In the slots of the bytes that do not start a character.
inline constexpr TraceSlot inside_character{no_id<TraceSetId>};

class TraceSets {
public:
  /// An edge of the automaton, for following it backwards.
  struct Link {
    Point to;
    Point from;

    auto operator<=>(const Link&) const = default;
  };

  /// A set, arranged for walking backwards. Each list is sorted.
  struct Index {
    /// Where the scan of the previous symbol, or the start, led.
    std::vector<Point> arrivals;
    std::vector<Point> calls;
    std::vector<Point> exits;
    /// The scans of this position's symbol.
    std::vector<Link> scans;
    /// The edges that take no input.
    std::vector<Link> moves;
  };

  explicit TraceSets(const Program& program) : program_(program) {}

  TraceSetId intern(std::span<const Item> kernel, std::span<const Item> closure);
  /// Valid until the next call.
  const Index& index(TraceSetId id);
  [[nodiscard]] std::size_t bytes() const { return sets_.bytes() + index_bytes_; }
  void clear();

private:
  const Program& program_;
  /// Each is the arrivals, a point with no state, then all points.
  Interner<TraceSetId, Point> sets_;
  std::vector<Index> indexes_;
  std::size_t index_bytes_ = 0;
  std::vector<Point> arrivals_;
  std::vector<Point> points_;
};

} // namespace abnf
