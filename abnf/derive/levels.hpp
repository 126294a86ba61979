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
//     symbol   steps back to
//     c        the point before "c"              one point: a region of one symbol
//     b        "a.b"  and  "a" . "b"             two points, so go on
//     a        the start                         one again: a region of two, with a fork
//
// The steps at one symbol are a *level*, and those that go on to the symbol before are the *front*.
// Neither holds a position, so they are interned as the recogniser's sets are, and a region of
// millions of symbols has only a few distinct ones.
//
// A long left recursion opens all its calls at one position. A region is *cut* there after each
// round of it, and the next begins with a level that takes no symbol.
#pragma once

#include <abnf/derive/decisions.hpp>
#include <abnf/recognise/item_set.hpp>
#include <abnf/recognise/trace.hpp>
#include <abnf/text/budget.hpp>

#include <span>
#include <vector>

namespace abnf {

/// While a level is being built, it may also be provisional; see levels.cpp.
enum class ContinuationId : std::uint32_t {};
enum class SiteId : std::uint32_t {};

/// From `point`, the rest of the input matches with any stack that `continuation` stands for.
struct Step {
  Point point;
  ContinuationId continuation = no_id<ContinuationId>;

  auto operator<=>(const Step&) const = default;
};

/// What a level may depend on, beside its front and its trace set.
struct Lookback {
  /// A question of `Decisions`. The others are depths in the stack.
  static constexpr std::uint32_t ask_distance = 0xFFFF'FFFF;

  /// The calls that are open at the region's end, innermost last.
  std::span<const SiteId> stack;
  /// Counts the region's levels from the right, starting at 1.
  std::uint32_t distance = 1;

  [[nodiscard]] std::uint32_t answer(std::uint32_t question) const {
    ABNF_ASSERT(question == ask_distance || question < stack.size());
    return question == ask_distance ? distance : index_of(stack[stack.size() - 1 - question]);
  }
};

class Levels {
public:
  /// A call has one for each continuation of its callee. Other steps have no callee, but for the
  /// entry at which a level without a symbol ends: that has its own continuation.
  struct Entry {
    Step step;
    ContinuationId callee = no_id<ContinuationId>;

    auto operator<=>(const Entry&) const = default;
  };

  static constexpr std::uint32_t outside = 0xFFFF'FFFF;

  struct Continuation {
    /// Where the procedure ends, for a cyclic one; `outside` for a frame that was on the stack.
    std::uint32_t distance = outside;
    /// For a frame that was on the stack: how many were above it.
    std::uint32_t depth = 0;
    /// Whether it stands for exactly one stack.
    bool single = true;
    std::uint32_t first_site = 0;
    std::uint32_t site_count = 0;
  };

  Levels(const Program& program, TraceSets& sets, bool may_cut, Budget& budget);

  /// The front at the end of a region.
  [[nodiscard]] Step region_end(Point point) { return {point, stack_frame(0)}; }
  /// Works out the level that leads to `front`. These two then tell about it.
  LevelId add(std::span<const Step> front, TraceSetId set, Lookback lookback);
  [[nodiscard]] std::span<const Step> next_front() const { return arrivals_; }
  [[nodiscard]] std::span<const Decisions::Answer> answers() const { return answers_; }

  /// Whether the ways have met in `front`, so that a region starts there.
  [[nodiscard]] bool has_met(std::span<const Step> front) const {
    return front.size() == 1 && continuations_[front.front().continuation].single;
  }
  [[nodiscard]] bool is_cut(Point point) const {
    return program_.states[point.state].op == Op::entry;
  }

  [[nodiscard]] std::size_t size(LevelId level) const { return levels_[level].size(); }
  [[nodiscard]] bool has(LevelId level, Step step) const;
  [[nodiscard]] std::span<const Entry> entries(LevelId level, Step step) const;
  [[nodiscard]] const Continuation& operator[](ContinuationId id) const {
    return continuations_[id];
  }
  /// None for a frame that was on the stack.
  [[nodiscard]] std::span<const Step> sites(ContinuationId id) const {
    return std::span(sites_).subspan(continuations_[id].first_site, continuations_[id].site_count);
  }
  SiteId site_id(Point site) { return site_ids_.intern({&site, 1}).id; }

  [[nodiscard]] std::size_t bytes() const;
  /// Only between regions. The ids of sites stay.
  void clear();
  /// Only between inputs.
  void forget_sites() { site_ids_ = {}; }

private:
  /// A procedure that ends at the current level.
  struct Ending {
    std::vector<Step> sites;
    bool matched_empty = false;
    ContinuationId interned = no_id<ContinuationId>;
  };

  void begin_level(std::span<const Step> front, const TraceSets::Index& set);
  void close(const TraceSets::Index& set);
  void expand(const TraceSets::Index& set, Step step);
  [[nodiscard]] bool comes_round_again(Step step);
  void enter_from_end(const TraceSets::Index& set, Step resume);
  void leave_at_start(const TraceSets::Index& set, Step entry);
  void return_to(const TraceSets::Index& set, Step site, ContinuationId callee);
  std::uint32_t ask(std::uint32_t question);
  ContinuationId stack_frame(std::uint32_t depth);
  bool try_intern(ProcedureId procedure);
  void intern_in_cycle(std::span<const ProcedureId> open);
  void intern_identity(ProcedureId procedure, bool is_cyclic, bool single);
  void intern_endings();
  [[nodiscard]] ContinuationId resolved(ContinuationId id) const;
  LevelId finish_level();

  const Program& program_;
  TraceSets& sets_;
  bool may_cut_;
  Budget& budget_;
  MemoryClaim memory_;

  Interner<LevelId, Entry> levels_;
  IdVector<ContinuationId, Continuation> continuations_;
  Interner<ContinuationId, Step> identities_;
  LargeVector<Step> sites_;
  Interner<SiteId, Point> site_ids_;

  Lookback lookback_;
  std::vector<Decisions::Answer> answers_;
  std::vector<Step> arrivals_;
  ItemSet<Step> closure_;
  std::vector<Entry> entries_;
  IdVector<ProcedureId, Ending> endings_;
  std::vector<ProcedureId> ended_;
  /// The procedures whose frames this level has left, and the entries that would leave one again.
  std::vector<ProcedureId> left_;
  std::vector<Step> deferred_;
  std::vector<Step> identity_;
};

} // namespace abnf
