// Walks a region from left to right with the chooser, and remembers its choices.
#pragma once

#include <abnf/derive/chooser.hpp>

namespace abnf {

/// A script, with what is counted of it.
struct Stretch {
  ScriptId script = no_id<ScriptId>;
  std::uint32_t nodes = 0;
  std::uint32_t forks = 0;
};

class ForwardPass {
public:
  struct Move {
    Stretch stretch;
    PlaceId next;
    std::uint32_t pops;
    std::uint32_t first_push;
    std::uint32_t push_count;
    /// The same level again would make the same move.
    bool repeats;
  };

  ForwardPass(const Program& program, const Levels& levels, Scripts& scripts,
              std::size_t cache_size, Budget& budget);

  [[nodiscard]] PlaceId place_at(Step region_start) { return chooser_.place_at(region_start); }
  void start_at(PlaceId place) {
    place_ = place;
    stack_.clear();
  }

  /// Valid until the next call.
  const Move& advance(LevelId level) {
    const Decisions::Outcome known = recall(level);
    if (known.number == Decisions::unknown) [[unlikely]] {
      const Move& move = work_out(level, {});
      make(move);
      return move;
    }
    place_ = PlaceId{known.next_state};
    const Move& move = moves_[known.number];
    change_stack(move);
    return move;
  }
  /// `detour` counts down over the forks, and where it runs out, another way is taken.
  const Move& advance(LevelId level, std::optional<std::uint32_t>& detour);

  [[nodiscard]] std::size_t bytes() const { return chooser_.bytes() + move_bytes(); }
  /// Only between regions.
  void clear();

private:
  [[nodiscard]] Decisions::Outcome recall(LevelId level) const {
    return decisions_.find(index_of(place_), index_of(level),
                           [&](std::uint32_t depth) { return call_at(depth); });
  }
  void make(const Move& move) {
    place_ = move.next;
    change_stack(move);
  }
  void change_stack(const Move& move) {
    for (std::uint32_t pop = 0; pop < move.pops; ++pop) {
      stack_.pop_back();
    }
    for (std::uint32_t push = 0; push < move.push_count; ++push) {
      stack_.push_back(pushes_[move.first_push + push]);
    }
  }
  [[nodiscard]] std::uint32_t call_at(std::uint32_t depth) const {
    return index_of(depth < stack_.size() ? stack_[stack_.size() - 1 - depth] : no_id<OpenCallId>);
  }
  const Move& work_out(LevelId level, std::optional<std::uint32_t> detour);
  [[nodiscard]] std::size_t move_bytes() const;
  void drop_moves();

  Chooser chooser_;
  Scripts& scripts_;
  std::size_t cache_size_;
  MemoryClaim memory_;

  Decisions decisions_;
  std::vector<Move> moves_;
  std::vector<OpenCallId> pushes_;
  std::vector<Decisions::Answer> answers_;

  PlaceId place_{};
  /// The calls that began in the region.
  std::vector<OpenCallId> stack_;
};

} // namespace abnf
