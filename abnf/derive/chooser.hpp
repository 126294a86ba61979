// Picks the derivation of a region that a backtracking reader would find first.
//
// It walks the automata forwards with a real stack, and at each split takes the first edge from
// which the region says that the rest still matches. For that it carries the continuations that fit
// its stack. Only two things can still make it turn back, and both show before the next symbol: an
// optional iteration that stays empty, and a node inside another of the same rule and span.
//
// For `s = *ALPHA [ "b" ]` on `ab`, after the `a`:
//
//     split of *ALPHA     iterate: the region has that step      taken; a fork, since
//                         leave:   the region has that too       `--ambiguity` would come back for
//                         it
//     scan ALPHA          takes the b
//     split of *ALPHA     iterate: not in the region             leave is the only way
//
// A *thread* is one continuation that still fits the walk's stack; a call may have several, where
// the callee can end in several places.
#pragma once

#include <abnf/derive/region.hpp>
#include <abnf/derive/script.hpp>

#include <optional>
#include <vector>

namespace abnf {

class Chooser {
public:
  Chooser(const Program& program, const Region& region, Budget& budget);

  /// With a `detour`, another edge is taken at the fork with that number.
  void choose(std::optional<std::uint32_t> detour);

  [[nodiscard]] const std::vector<Instruction>& script() const { return script_; }
  /// How many splits on the chosen path had another edge that leads to a match.
  [[nodiscard]] std::uint32_t forks() const { return forks_; }

private:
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
  };

  /// Places in one of the vectors below.
  struct Slice {
    std::size_t first = 0;
    std::size_t count = 0;
  };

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
    /// None for the frames that were open when the region began.
    FrameId frame = no_id<FrameId>;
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
  const Region& region_;
  Budget& budget_;
  MemoryClaim memory_;

  std::vector<Instruction> script_;
  std::uint32_t forks_ = 0;
  std::uint64_t steps_left_ = 0;

  Cursor cursor_;
  std::uint32_t level_ = 0;
  /// Changes with each symbol. What was opened in an earlier epoch is not empty.
  std::uint32_t epoch_ = 0;
  bool has_turned_back_ = false;
  std::vector<Fork> open_forks_;
  std::vector<Way> ways_;
  LargeVector<Thread> threads_;
  LargeVector<Descent> descents_;
  IdVector<FrameId, Frame> frames_;
  Interner<LineageId, Lineage> lineages_;
  Interner<CursorId, std::uint32_t> seen_;
  std::vector<Thread> new_threads_;
};

} // namespace abnf
