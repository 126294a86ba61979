#include <abnf/derive/forward_pass.hpp>

#include <algorithm>

namespace abnf {

ForwardPass::ForwardPass(const Program& program, const Levels& levels, Scripts& scripts,
                         std::size_t cache_size, Budget& budget)
    : chooser_(program, levels, budget), scripts_(scripts), cache_size_(cache_size),
      memory_(budget) {}

const ForwardPass::Move& ForwardPass::advance(LevelId level, std::optional<std::uint32_t>& detour) {
  const std::uint32_t known = recall(level).number;
  const Move& usual = known != Decisions::unknown ? moves_[known] : work_out(level, {});
  if (*detour < usual.stretch.forks) {
    const Move& other = work_out(level, std::exchange(detour, std::nullopt));
    make(other);
    return other;
  }
  *detour -= usual.stretch.forks;
  make(usual);
  return usual;
}

const ForwardPass::Move& ForwardPass::work_out(LevelId level, std::optional<std::uint32_t> detour) {
  if (move_bytes() > cache_size_) {
    drop_moves();
  }
  const Chooser::Choice& choice = chooser_.choose(place_, stack_, level, detour);
  const auto nodes = std::ranges::count(choice.script, Instruction::Kind::open, &Instruction::kind);
  const bool keeps_stack =
      choice.pops == choice.pushes.size() && choice.looked_at <= choice.pops &&
      std::equal(choice.pushes.rbegin(), choice.pushes.rend(), stack_.rbegin());
  const auto first_push = static_cast<std::uint32_t>(pushes_.size());
  pushes_.insert(pushes_.end(), choice.pushes.begin(), choice.pushes.end());
  moves_.push_back(
      {{scripts_.intern(choice.script).id, static_cast<std::uint32_t>(nodes), choice.forks},
       choice.next,
       choice.pops,
       first_push,
       static_cast<std::uint32_t>(choice.pushes.size()),
       keeps_stack && choice.next == place_});
  if (!detour && cache_size_ > 0 && choice.looked_at <= Decisions::max_answers) {
    answers_.clear();
    for (std::uint32_t depth = 0; depth < choice.looked_at; ++depth) {
      answers_.push_back({depth, call_at(depth)});
    }
    decisions_.add(index_of(place_), index_of(level), answers_,
                   {static_cast<std::uint32_t>(moves_.size() - 1), index_of(choice.next)});
  }
  memory_.set(move_bytes() + scripts_.bytes() + stack_.size() * sizeof(OpenCallId));
  return moves_.back();
}

std::size_t ForwardPass::move_bytes() const {
  return decisions_.bytes() + moves_.size() * sizeof(Move) + pushes_.size() * sizeof(OpenCallId);
}

void ForwardPass::drop_moves() {
  decisions_ = {};
  moves_.clear();
  pushes_.clear();
}

void ForwardPass::clear() {
  drop_moves();
  chooser_.clear();
}

} // namespace abnf
