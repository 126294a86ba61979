// Derivations are found by reading the trace backwards, from the end of the input. Where only one
// way leads back, that takes a stack of call sites and nothing more. Where several do, all are
// followed until they meet again in one point with one stack. That stretch is a *region*; most are
// one symbol long.
//
// Following them is Earley's algorithm again, in the other direction and restricted to the points
// that the recogniser saw. Its contexts are called *continuations* here: the call sites that a
// procedure can return to with the rest of the input still matching.
//
// For `s = 1*"a" "b" / 1*"a" "c"` on `aab`, the recogniser kept both alternatives alive over the
// `a`s. From the end, only the scan of "b" leads to the match, and only the first alternative to
// that: each symbol is a region. For `s = ( "ab" / "a" "b" ) "c"` on `abc`:
//
//     level   symbol   steps back to
//     0       c        the point before "c"              one point: a region of one symbol
//     0       b        "a.b"  and  "a" . "b"             two points, so go on
//     1       a        the start                         one again: a region of two, with a fork
#pragma once

#include <abnf/recognise/trace.hpp>
#include <abnf/text/budget.hpp>

#include <span>
#include <vector>

namespace abnf {

/// While a level is being built, it may also be provisional; see region.cpp.
enum class ContinuationId : std::uint32_t {};

/// What lies to the left of a region's end. A region depends on nothing but the answers.
class Lookback {
public:
  /// The trace set one symbol further left than the last one.
  virtual TraceSetId previous_set() = 0;
  /// The call site one frame further down the stack than the last one.
  virtual Point outer_site() = 0;

protected:
  ~Lookback() = default;
};

class Region {
public:
  /// From `point`, the rest of the input matches with any stack that `continuation` stands for.
  struct Step {
    Point point;
    ContinuationId continuation = no_id<ContinuationId>;

    auto operator<=>(const Step&) const = default;
  };

  struct Call {
    Step site;
    ContinuationId callee = no_id<ContinuationId>;

    auto operator<=>(const Call&) const = default;
  };

  static constexpr std::uint32_t outside = 0xFFFF'FFFF;

  struct Continuation {
    ProcedureId procedure = no_id<ProcedureId>;
    /// Where the procedure ends, for a cyclic one; `outside` for a frame that was on the stack.
    std::uint32_t level = outside;
    /// For a frame that was on the stack: how many were above it.
    std::uint32_t depth = 0;
    /// Whether it stands for exactly one stack.
    bool single = true;
    std::uint32_t first_site = 0;
    std::uint32_t site_count = 0;
  };

  Region(const Program& program, TraceSets& sets, Budget& budget);

  /// Finds the region that ends by arriving at `end`.
  void build(Point end, Lookback& lookback);

  /// Levels number the symbols from the right, starting at 0.
  [[nodiscard]] std::uint32_t length() const { return static_cast<std::uint32_t>(levels_.size()); }
  [[nodiscard]] std::size_t step_count() const { return steps_.size(); }
  [[nodiscard]] Step start() const { return arrivals_.front(); }
  [[nodiscard]] bool has(std::uint32_t level, Step step) const;
  /// The calls that `site` makes at `level`.
  [[nodiscard]] std::span<const Call> calls(std::uint32_t level, Step site) const;
  [[nodiscard]] const Continuation& operator[](ContinuationId id) const {
    return continuations_[id];
  }
  [[nodiscard]] std::span<const Step> sites(ContinuationId id) const {
    return std::span(sites_).subspan(continuations_[id].first_site, continuations_[id].site_count);
  }

private:
  struct Level {
    std::size_t first_step = 0;
    std::size_t first_call = 0;
  };

  /// A procedure that ends at the current level.
  struct Ending {
    std::vector<Step> sites;
    bool matched_empty = false;
    ContinuationId interned = no_id<ContinuationId>;
  };

  void expand(const TraceSets::Index& set, Lookback& lookback);
  void enter_from_end(const TraceSets::Index& set, Step resume);
  void leave_at_start(const TraceSets::Index& set, Step entry, Lookback& lookback);
  void return_to(const TraceSets::Index& set, Step site, ContinuationId callee);
  ContinuationId add_stack_frame(std::uint32_t depth);
  bool try_intern(ProcedureId procedure);
  void intern_endings();
  [[nodiscard]] ContinuationId resolved(ContinuationId id) const;
  void finish_level();

  const Program& program_;
  TraceSets& sets_;
  Budget& budget_;
  MemoryClaim memory_;

  std::vector<Level> levels_;
  LargeVector<Step> steps_;
  LargeVector<Call> calls_;
  IdVector<ContinuationId, Continuation> continuations_;
  Interner<ContinuationId, Step> identities_;
  LargeVector<Step> sites_;

  std::vector<Step> arrivals_;
  WorkSet<Step> closure_;
  IdVector<ProcedureId, Ending> endings_;
  std::vector<ProcedureId> ended_;
  std::vector<Step> identity_;
};

} // namespace abnf
