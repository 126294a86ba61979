#include <abnf/derive/deriver.hpp>
#include <abnf/derive/survey.hpp>

#include <algorithm>

namespace abnf {

/// The work on one trace.
class Deriver::Walk {
  using Move = BackwardPass::Move;

public:
  Walk(Deriver& deriver, Trace& trace, const DeriveOptions& options)
      : deriver_(deriver), backward_(deriver.backward_), forward_(deriver.forward_), trace_(trace),
        options_(options), position_(trace.size()) {}

  std::uint64_t run(Point first, Point last) {
    backward_.reset();
    Boundary at{last, backward_.region_end(last), false};
    while (at.point != first) {
      if (!at.is_cut && !options_.surveyor) {
        take_known_regions(at, first);
      }
      if (at.point != first) {
        at = take_region(at);
      }
    }
    ABNF_ASSERT(!backward_.is_nested() && preludes_.empty());
    return nodes_;
  }

private:
  /// Between two regions.
  struct Boundary {
    Point point;
    FrontId front;
    bool is_cut;
  };

  TraceSetId previous_set(std::size_t& position) const {
    do {
      ABNF_ASSERT(position > 0);
    } while (trace_[--position] == inside_character);
    return trace_[position].set();
  }

  /// In a run, such as the inside of a string, the same set makes the same move. Returns how many
  /// slots before `position` have been filled.
  std::size_t fill_run(std::size_t& position, TraceSetId set, TraceSlot with) {
    const std::size_t end = position;
    while (position > 0 && trace_[position - 1] == TraceSlot(set)) {
      trace_[--position] = with;
    }
    return end - position;
  }

  /// The inner loop: regions of one symbol whose script is known. It leaves the move that it
  /// stopped at in `pending_`, which stands in for the front.
  void take_known_regions(Boundary& at, Point first) {
    const std::uint32_t max_forks = options_.forked != nullptr || options_.detour ? 0 : ~0U;
    const std::size_t end = position_;
    std::size_t position = position_;
    std::uint64_t nodes = 0;
    FrontId front = at.front;
    for (Point point = at.point; point.state != first.state; at.point = point) {
      std::size_t slot = position;
      const TraceSetId set = previous_set(slot);
      Move& move = backward_.retreat(front, set, 1);
      const Stretch stretch = move.stretch;
      if (stretch.script == no_id<ScriptId> || stretch.forks > max_forks || move.is_cut) {
        pending_ = &move;
        break;
      }
      position = slot;
      trace_[position] = TraceSlot(stretch.script);
      nodes += stretch.nodes;
      if (move.repeats) {
        nodes += stretch.nodes * fill_run(position, set, TraceSlot(stretch.script));
      }
      backward_.change_stack(move);
      point = move.start.point;
    }
    position_ = position;
    nodes_ += nodes;
    deriver_.budget_.spend(end - position);
  }

  Boundary take_region(Boundary at) {
    const std::size_t end = position_;
    set_ = at.is_cut ? set_ : previous_set(position_);
    Move* move = pending_ != nullptr ? std::exchange(pending_, nullptr)
                                     : &backward_.retreat(at.front, set_, 1);
    const bool is_single = move->starts_region;
    const bool is_known =
        is_single && move->stretch.script != no_id<ScriptId> && (at.is_cut || move->is_cut);
    if (is_known) {
      place(move->stretch, at.is_cut);
    } else {
      const LevelId last_level = move->level;
      if (!at.is_cut) {
        trace_[position_] = TraceSlot(last_level);
      }
      move = &find_start(*move);
      choose(*move, end, at.is_cut ? std::optional(last_level) : std::nullopt, is_single);
    }
    if (at.is_cut && (position_ < end || !move->is_cut)) {
      join_preludes(end);
    }
    backward_.change_stack(*move);
    deriver_.budget_.spend(1 + end - position_);
    Boundary next{move->start.point, move->next, move->is_cut};
    if (deriver_.is_full_after(1 + end - position_)) {
      deriver_.drop_caches();
      next.front = backward_.region_end(next.point);
    }
    return next;
  }

  void place(Stretch stretch, bool is_prelude) {
    nodes_ += stretch.nodes;
    if (is_prelude) {
      preludes_.push_back(stretch.script);
    } else {
      trace_[position_] = TraceSlot(stretch.script);
    }
  }

  /// Goes on from a region's last level to its first.
  Move& find_start(Move& last) {
    Move* move = &last;
    std::size_t position = position_;
    TraceSetId set = set_;
    FrontId front = last.next;
    for (std::uint32_t distance = 1; !move->starts_region;) {
      set = previous_set(position);
      move = &backward_.retreat(front, set, ++distance);
      trace_[position] = TraceSlot(move->level);
      if (move->repeats) {
        distance += static_cast<std::uint32_t>(fill_run(position, set, TraceSlot(move->level)));
      }
    }
    position_ = position;
    set_ = set;
    return *move;
  }

  /// Replaces the levels up to `end` by scripts. A `seam` is a last level that takes no symbol.
  void choose(Move& first, std::size_t end, std::optional<LevelId> seam, bool is_single) {
    if (first.place == no_id<PlaceId>) {
      first.place = forward_.place_at(first.start);
    }
    if (options_.surveyor) {
      note_levels(end);
    }
    forward_.start_at(first.place);
    const bool detours = options_.detour && options_.detour->region_end == end;
    const std::uint64_t nodes_before = nodes_;
    const std::uint32_t forks =
        walk_forwards(end, detours ? std::optional(options_.detour->fork) : std::nullopt);
    if (seam) {
      place(forward_.advance(*seam).stretch, true);
    }
    if (is_single && !detours) {
      first.stretch = {seam ? preludes_.back() : trace_[position_].script(),
                       static_cast<std::uint32_t>(nodes_ - nodes_before), forks};
    }
    if (forks > 0 && options_.forked != nullptr) {
      options_.forked->push_back({position_, end, forks});
    }
    if (options_.surveyor) {
      survey_region(first.start, end, forks);
    }
  }

  /// Returns the number of forks, by which `detour` counts.
  std::uint32_t walk_forwards(std::size_t end, std::optional<std::uint32_t> detour) {
    std::uint32_t forks = 0;
    std::uint64_t nodes = 0;
    for (std::size_t slot = position_; slot < end;) {
      const TraceSlot level = trace_[slot];
      if (level == inside_character) {
        ++slot;
        continue;
      }
      const bool may_repeat = !detour;
      const ForwardPass::Move& move =
          detour ? forward_.advance(level.level(), detour) : forward_.advance(level.level());
      const Stretch stretch = move.stretch;
      const bool repeats = may_repeat && move.repeats;
      do {
        trace_[slot++] = TraceSlot(stretch.script);
        nodes += stretch.nodes;
        forks += stretch.forks;
      } while (repeats && slot < end && trace_[slot] == level);
    }
    nodes_ += nodes;
    return forks;
  }

  /// Puts the scripts of the levels that took no symbol before that of the symbol at `slot`.
  void join_preludes(std::size_t slot) {
    Scripts& scripts = deriver_.scripts_;
    joined_.clear();
    for (; !preludes_.empty(); preludes_.pop_back()) {
      for (const Instruction instruction : scripts[preludes_.back()]) {
        joined_.push_back(instruction);
      }
    }
    std::ranges::copy(scripts[trace_[slot].script()], std::back_inserter(joined_));
    trace_[slot] = TraceSlot(scripts.intern(joined_).id);
  }

  void note_levels(std::size_t end) {
    levels_.clear();
    for (std::size_t slot = position_; slot < end; ++slot) {
      if (trace_[slot] != inside_character) {
        levels_.push_back(trace_[slot].level());
      }
    }
  }

  void survey_region(Step start, std::size_t end, std::uint32_t forks) {
    const Program& program = deriver_.program_;
    if (!program.reads_tokens && !deriver_.surveyed_.intern(levels_).is_new) {
      return;
    }
    if (forks > 0) {
      survey(program, backward_.levels(), start, levels_, deriver_.budget_,
             [&](NodeTag tag, std::size_t symbol) { options_.surveyor(tag, position_ + symbol); });
      return;
    }
    for (std::size_t slot = position_; slot < end; ++slot) {
      if (trace_[slot] != inside_character) {
        visit_nodes(deriver_.scripts_[trace_[slot].script()], slot);
      }
    }
  }

  void visit_nodes(std::span<const Instruction> script, std::size_t slot) const {
    for (const Instruction instruction : script) {
      if (instruction.kind() == Instruction::Kind::open) {
        options_.surveyor(instruction.tag(), slot);
      }
      slot += instruction.kind() == Instruction::Kind::advance ? 1U : 0U;
    }
  }

  Deriver& deriver_;
  BackwardPass& backward_;
  ForwardPass& forward_;
  Trace& trace_;
  const DeriveOptions& options_;

  std::size_t position_;
  /// Of the last level, which a cut goes on with.
  TraceSetId set_{};
  Move* pending_ = nullptr;
  std::uint64_t nodes_ = 0;
  /// From right to left.
  LargeVector<ScriptId> preludes_;
  LargeVector<Instruction> joined_;
  std::vector<LevelId> levels_;
};

Deriver::Deriver(const Program& program, TraceSets& sets, bool tells_forks, CacheOptions options,
                 Budget& budget)
    : program_(program), budget_(budget),
      cache_size_(static_cast<std::size_t>(
          std::min<std::uint64_t>(options.size, budget.max_memory() / 16))),
      backward_(program, sets, !tells_forks, cache_size_, budget),
      forward_(program, backward_.levels(), scripts_, cache_size_, budget) {}

std::uint64_t Deriver::derive(Trace& trace, std::size_t root_index, const DeriveOptions& options) {
  return Walk(*this, trace, options)
      .run({program_.starts[root_index], 0}, {program_.done[root_index], 0});
}

/// Adding up the sizes would be much of the cost of a short region, so it is not done for each.
bool Deriver::is_full_after(std::size_t symbols) {
  constexpr std::size_t bytes_for_a_symbol = std::size_t{1} << 14U;
  unchecked_ += symbols;
  if (unchecked_ * bytes_for_a_symbol < cache_size_) {
    return false;
  }
  unchecked_ = 0;
  return backward_.bytes() + forward_.bytes() + surveyed_.bytes() > 2 * cache_size_;
}

void Deriver::drop_caches() {
  backward_.clear();
  forward_.clear();
  surveyed_.clear();
}

void Deriver::forget() {
  drop_caches();
  backward_.forget();
  scripts_ = {};
}

} // namespace abnf
