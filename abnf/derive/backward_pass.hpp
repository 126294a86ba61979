// Walks a trace from right to left, level by level, and remembers its moves.
#pragma once

#include <abnf/derive/forward_pass.hpp>

namespace abnf {

enum class FrontId : std::uint32_t {};

class BackwardPass {
public:
  struct Move {
    FrontId next{};
    /// The caller's note, where this one level is a whole region.
    Stretch stretch;
    /// What starting a region does to the stack: first the pops, then the pushes.
    std::uint32_t pops = 0;
    std::uint32_t first_push = 0;
    std::uint32_t push_count = 0;
    bool starts_region = false;
    /// The next level takes no symbol.
    bool is_cut = false;
    /// The same set again would make the same move.
    bool repeats = false;
    LevelId level{};
    Step start;
    /// The caller's note of where `start` is for the forward pass.
    PlaceId place = no_id<PlaceId>;
  };

  BackwardPass(const Program& program, TraceSets& sets, bool may_cut, std::size_t cache_size,
               Budget& budget);

  [[nodiscard]] FrontId region_end(Point point);
  /// Starts on an input.
  void reset() { stack_.clear(); }
  [[nodiscard]] bool is_nested() const { return !stack_.empty(); }

  /// Moves `front` on. `distance` counts the region's levels. Valid until the next call.
  Move& retreat(FrontId& front, TraceSetId set, std::uint32_t distance) {
    const Decisions::Outcome known =
        decisions_.find(index_of(front), index_of(set), [&](std::uint32_t question) {
          return Lookback{stack_, distance}.answer(question);
        });
    if (known.number == Decisions::unknown) [[unlikely]] {
      Move& move = work_out(front, set, distance);
      front = move.next;
      return move;
    }
    front = FrontId{known.next_state};
    return moves_[known.number];
  }
  /// For a move that starts a region.
  void change_stack(const Move& move) {
    ABNF_ASSERT(move.starts_region && move.pops <= stack_.size());
    for (std::uint32_t pop = 0; pop < move.pops; ++pop) {
      stack_.pop_back();
    }
    for (std::uint32_t push = 0; push < move.push_count; ++push) {
      stack_.push_back(pushes_[move.first_push + push]);
    }
  }

  [[nodiscard]] const Levels& levels() const { return levels_; }
  [[nodiscard]] std::size_t bytes() const {
    return levels_.bytes() + fronts_.bytes() + move_bytes();
  }
  /// Only between regions. The stack stays.
  void clear();
  /// Only between inputs.
  void forget();

private:
  Move& work_out(FrontId front, TraceSetId set, std::uint32_t distance);
  void start_region(Move& move, Step start);
  [[nodiscard]] std::size_t move_bytes() const;
  void drop_moves();

  Levels levels_;
  std::size_t cache_size_;
  MemoryClaim memory_;

  Interner<FrontId, Step> fronts_;
  Decisions decisions_;
  std::vector<Move> moves_;
  std::vector<SiteId> pushes_;

  /// The calls that are open at the end of the present region.
  std::vector<SiteId> stack_;
};

} // namespace abnf
