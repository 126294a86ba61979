// Terms as an automaton that is made as it is walked. A *path* is a stack of what is still to
// match. One with a set on top is a *head*; so is the empty stack, which is a match.
#pragma once

#include <abnf/convert/terms.hpp>

namespace abnf {

enum class PathId : std::uint32_t {};
enum class StateSetId : std::uint32_t {};

/// No term may begin with a call of itself.
class Paths {
public:
  static constexpr PathId end{0};

  struct Heads {
    /// Sorted.
    std::vector<PathId> paths;
    /// Some path is reached in two ways.
    bool is_ambiguous = false;
  };
  struct Step {
    ValueSet values;
    StateSetId next;
  };

  explicit Paths(Terms& terms);

  PathId start(TermId term) { return push(term, 0, end); }
  /// References stay valid.
  const Heads& heads(PathId path);
  /// Of a head other than `end`.
  [[nodiscard]] const ValueSet& values(PathId head) const {
    return terms_[frames_[index_of(head)].term].values;
  }
  [[nodiscard]] PathId after(PathId head) const { return frames_[index_of(head)].rest; }
  /// The length of its shortest text.
  [[nodiscard]] std::uint64_t shortest(PathId path) const {
    return frames_[index_of(path)].shortest;
  }

  /// The path with no optional rounds of its repeats used up.
  [[nodiscard]] PathId shape(PathId path) const { return frames_[index_of(path)].shape; }
  /// Whether `wide` has the shape of `narrow` and at least its rounds left, and so all its texts.
  [[nodiscard]] bool covers(PathId wide, PathId narrow) const;

  /// A state of the deterministic automaton: the heads of all of `paths`, but for covered ones.
  StateSetId state_of(std::span<const PathId> paths);
  /// Itself, or one that covers it.
  [[nodiscard]] bool holds(StateSetId state, PathId head) const;
  /// Their values do not overlap. References stay valid.
  const std::vector<Step>& steps(StateSetId state);

private:
  struct Frame {
    TermId term;
    /// Of a repeat, its rounds so far. Of a sequence, its parts so far.
    std::uint32_t done;
    PathId rest;
    std::uint64_t shortest = 0;
    PathId shape = end;
    /// Of all its repeats.
    std::uint64_t spent_rounds = 0;
    std::optional<Heads> heads = {};
  };

  PathId push(TermId term, std::uint32_t done, PathId rest);
  void unfold(const Frame& frame, std::vector<PathId>& next);
  [[nodiscard]] std::uint64_t length_of(const Term& term, std::uint32_t done);
  void measure_terms();

  Terms& terms_;
  MemoryClaim memory_;
  std::size_t list_bytes_ = 0;
  std::deque<Frame> frames_;
  Interner<PathId, std::uint32_t> ids_;
  Interner<StateSetId, PathId> states_;
  std::map<StateSetId, std::vector<Step>> steps_;
  IdVector<TermId, std::uint64_t> lengths_;
};

} // namespace abnf
