#include <abnf/derive/backward_pass.hpp>

#include <algorithm>

namespace abnf {

BackwardPass::BackwardPass(const Program& program, TraceSets& sets, bool may_cut,
                           std::size_t cache_size, Budget& budget)
    : levels_(program, sets, may_cut, budget), cache_size_(cache_size), memory_(budget) {}

FrontId BackwardPass::region_end(Point point) {
  const Step step = levels_.region_end(point);
  return fronts_.intern({&step, 1}).id;
}

BackwardPass::Move& BackwardPass::work_out(FrontId front, TraceSetId set, std::uint32_t distance) {
  if (move_bytes() > cache_size_) {
    drop_moves();
  }
  Move move;
  move.level = levels_.add(fronts_[front], set, {stack_, distance});
  if (levels_.has_met(levels_.next_front())) {
    start_region(move, levels_.next_front().front());
  } else {
    move.next = fronts_.intern(levels_.next_front()).id;
  }
  move.repeats = move.next == front && levels_.answers().empty() && move.push_count == 0;
  moves_.push_back(move);
  if (cache_size_ > 0) {
    decisions_.add(index_of(front), index_of(set), levels_.answers(),
                   {static_cast<std::uint32_t>(moves_.size() - 1), index_of(move.next)});
  }
  memory_.set(move_bytes() + 2 * fronts_.bytes() + stack_.size() * sizeof(SiteId));
  return moves_.back();
}

/// The calls that are open at the region's start and end inside it go on the stack, innermost last.
void BackwardPass::start_region(Move& move, Step start) {
  move.starts_region = true;
  move.is_cut = levels_.is_cut(start.point);
  move.start = start;
  move.next = region_end(start.point);
  move.first_push = static_cast<std::uint32_t>(pushes_.size());
  ContinuationId continuation = start.continuation;
  for (; levels_[continuation].distance != Levels::outside; ++move.push_count) {
    const Step site = levels_.sites(continuation).front();
    pushes_.push_back(levels_.site_id(site.point));
    continuation = site.continuation;
  }
  std::reverse(pushes_.begin() + static_cast<std::ptrdiff_t>(move.first_push), pushes_.end());
  move.pops = levels_[continuation].depth;
}

std::size_t BackwardPass::move_bytes() const {
  return decisions_.bytes() + moves_.size() * sizeof(Move) + pushes_.size() * sizeof(SiteId);
}

void BackwardPass::drop_moves() {
  decisions_ = {};
  moves_.clear();
  pushes_.clear();
}

void BackwardPass::clear() {
  drop_moves();
  fronts_.clear();
  levels_.clear();
}

void BackwardPass::forget() {
  clear();
  levels_.forget_sites();
}

} // namespace abnf
