// Picks the derivation of a region that a backtracking reader would find first.
//
// It walks the automata forwards with a real stack, and at each split takes the first edge from
// which the region says that the rest still matches. For that it carries the continuations that fit
// its stack. Only two things can still make it turn back, and both show before the next symbol: an
// optional iteration that stays empty, and a node inside another of the same rule and span.
//
// For `s = *ALPHA [ "b" ]` on `ab`, after the `a`:
//
//     split of *ALPHA     iterate: the level has that step       taken
//                         leave:   the level has that too        so this is a fork
//     scan ALPHA          takes the b
//     split of *ALPHA     iterate: not in the level              leave is the only way
//
// A *thread* is one continuation that still fits the walk's stack; a call may have several, where
// the callee can end in several places. Between two symbols, the walk is a *place* (a point with
// its threads) and a stack of open calls. Both are interned, so that a choice can be remembered.
#pragma once

#include <abnf/derive/levels.hpp>
#include <abnf/derive/script.hpp>

#include <optional>
#include <vector>

namespace abnf {

enum class PlaceId : std::uint32_t {};
enum class OpenCallId : std::uint32_t {};

class Chooser {
public:
  /// The way over one level.
  struct Choice {
    std::vector<Instruction> script;
    /// How many splits on it had another edge that leads to a match.
    std::uint32_t forks = 0;
    PlaceId next{};
    /// How far down the stack it looked, where one below the bottom counts.
    std::uint32_t looked_at = 0;
    std::uint32_t pops = 0;
    /// Innermost last.
    std::vector<OpenCallId> pushes;
  };

  Chooser(const Program& program, const Levels& levels, Budget& budget);

  [[nodiscard]] PlaceId place_at(Step region_start);
  /// `stack` has the calls that began in this region. With a `detour`, another edge is taken at the
  /// fork with that number. Valid until the next call.
  const Choice& choose(PlaceId from, std::span<const OpenCallId> stack, LevelId level,
                       std::optional<std::uint32_t> detour);

  [[nodiscard]] std::size_t bytes() const;
  /// Only between regions.
  void clear();

private:
  enum class ThreadsId : std::uint32_t {};
  enum class DescentsId : std::uint32_t {};
  enum class FrameId : std::uint32_t {};
  enum class CursorId : std::uint32_t {};
  enum class LineageId : std::uint32_t {};

  /// A list of cyclic procedures that are nested in each other with the same span.
  struct Lineage {
    ProcedureId procedure;
    LineageId outer;

    bool operator==(const Lineage&) const = default;
  };

  struct Thread {
    ContinuationId continuation = no_id<ContinuationId>;
    LineageId lineage = no_id<LineageId>;

    auto operator<=>(const Thread&) const = default;
  };

  struct Descent {
    Thread caller;
    Thread callee;

    bool operator==(const Descent&) const = default;
  };

  struct Place {
    Point point;
    ThreadsId threads;

    bool operator==(const Place&) const = default;
  };

  struct OpenCall {
    Point site;
    DescentsId descents;

    bool operator==(const OpenCall&) const = default;
  };

  /// Places in one of the vectors below.
  struct Slice {
    std::size_t first = 0;
    std::size_t count = 0;
  };

  /// A call that began at this level.
  struct Frame {
    Point site;
    FrameId outer;
    Slice descents;
    std::uint32_t empty_iterations;
    std::uint32_t epoch;
  };

  struct Cursor {
    Point point;
    Slice threads;
    FrameId frame = no_id<FrameId>;
    /// Of the calls that began at earlier levels.
    std::uint32_t pops = 0;
    /// The optional iterations that are open and have taken nothing yet.
    std::uint32_t empty_iterations = 0;
  };

  struct Way {
    Cursor to;
    MarkId marks;
  };

  struct Fork {
    Slice ways;
    std::size_t taken;
    std::size_t script_size;
  };

  void walk_to_scan();
  [[nodiscard]] bool is_at_cut() const;
  void cut_script(const Fork& fork);
  void take_detour(Fork fork);
  void finish();
  [[nodiscard]] std::span<const Thread> threads() const {
    return std::span(threads_).subspan(cursor_.threads.first, cursor_.threads.count);
  }
  void resume_callers(std::span<const Descent> descents);
  void start_epoch();
  bool follow(const Way& way);
  bool branch();
  bool call();
  bool leave();
  bool seen_before();
  void backtrack();
  Slice threads_that_reach(Point point);
  std::optional<LineageId> lineage_of(Thread caller, ContinuationId callee);
  Slice add_threads();

  const Program& program_;
  const Levels& levels_;
  Budget& budget_;
  MemoryClaim memory_;

  Interner<LineageId, Lineage> lineages_;
  Interner<ThreadsId, Thread> thread_sets_;
  Interner<DescentsId, Descent> descent_sets_;
  Interner<PlaceId, Place> places_;
  Interner<OpenCallId, OpenCall> open_calls_;

  Choice choice_;
  std::span<const OpenCallId> stack_;
  std::uint64_t steps_left_ = 0;

  Cursor cursor_;
  LevelId level_{};
  /// Changes with a detour. What was opened in an earlier epoch is not empty.
  std::uint32_t epoch_ = 0;
  bool has_turned_back_ = false;
  std::vector<Fork> open_forks_;
  std::vector<Way> ways_;
  LargeVector<Thread> threads_;
  LargeVector<Descent> descents_;
  IdVector<FrameId, Frame> frames_;
  Interner<CursorId, std::uint32_t> seen_;
  std::vector<Thread> new_threads_;
};

} // namespace abnf
