#include <abnf/derive/chooser.hpp>
#include <abnf/text/failure.hpp>

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace abnf {

namespace {

/// A derivation comes to a step of its region again only inside empty matches, of which a small
/// grammar can ask for exponentially many.
constexpr std::uint64_t max_repeated_steps = 8'000'000;

} // namespace

Chooser::Chooser(const Program& program, const Region& region, Budget& budget)
    : program_(program), region_(region), budget_(budget), memory_(budget) {}

void Chooser::choose(std::optional<std::uint32_t> detour) {
  constexpr std::uint32_t no_detour = 0xFFFF'FFFF;
  std::uint32_t pending_detour = detour.value_or(no_detour);
  script_.clear();
  descents_.clear();
  frames_.clear();
  lineages_.clear();
  forks_ = 0;
  steps_left_ = max_repeated_steps + 4 * region_.step_count();
  threads_.assign(1, {region_.start().continuation});
  cursor_ = {region_.start().point, {0, 1}};
  for (level_ = region_.length(); level_-- > 0;) {
    start_epoch();
    walk_to_scan();
    // Forks are numbered along the chosen path. Without a detour, the difference is huge.
    if (pending_detour - forks_ < open_forks_.size()) {
      const Fork fork = open_forks_[pending_detour - forks_];
      pending_detour = no_detour;
      script_.erase(script_.begin() + static_cast<std::ptrdiff_t>(fork.script_size), script_.end());
      Way way = ways_[fork.ways.first + (fork.taken + 1) % fork.ways.count];
      // This edge is taken even if it leads to an empty iteration or a cycle.
      way.to.empty_iterations = 0;
      follow(way);
      start_epoch();
      walk_to_scan();
    }
    forks_ += static_cast<std::uint32_t>(open_forks_.size());
    script_.emplace_back(Instruction::Kind::advance);

    ABNF_ASSERT(program_.states[cursor_.point.state].op == Op::scan && cursor_.threads.count > 0);
    const Edge& edge = program_.edges[program_.states[cursor_.point.state].first_edge];
    cursor_.point = {edge.target, 0};
    cursor_.empty_iterations = 0;
    follow({cursor_, edge.marks});
  }
}

/// A symbol has been taken, so no earlier fork will be tried again.
void Chooser::start_epoch() {
  ++epoch_;
  cursor_.empty_iterations = 0;
  open_forks_.clear();
  ways_.clear();
  if (std::exchange(has_turned_back_, false)) {
    seen_.clear();
  }
}

void Chooser::walk_to_scan() {
  for (Op op = program_.states[cursor_.point.state].op; op != Op::scan;
       op = program_.states[cursor_.point.state].op) {
    budget_.spend(cursor_.threads.count);
    if (steps_left_-- == 0) {
      throw Failure(ErrorKind::limit, "tree limit reached: the grammar asks for millions of empty "
                                      "matches in one place; --check needs no tree");
    }
    memory_.set(2 * (threads_.size() * sizeof(Thread) + descents_.size() * sizeof(Descent) +
                     frames_.size() * sizeof(Frame) + script_.size() * sizeof(Instruction) +
                     ways_.size() * sizeof(Way) + seen_.bytes()));
    const bool went_on = !(has_turned_back_ && seen_before()) && (op == Op::call   ? call()
                                                                  : op == Op::exit ? leave()
                                                                                   : branch());
    if (!went_on) {
      backtrack();
    }
  }
}

/// Writes the marks of an edge to the script. False if it closes an optional iteration that is
/// empty.
bool Chooser::follow(const Way& way) {
  cursor_ = way.to;
  bool is_allowed = true;
  for (MarkId id = way.marks; id != no_id<MarkId>; id = program_.marks[id].next) {
    const Mark& mark = program_.marks[id];
    switch (mark.kind) {
    case Mark::Kind::open:
      script_.emplace_back(Instruction::Kind::open, mark.tag);
      break;
    case Mark::Kind::close:
      script_.emplace_back(Instruction::Kind::close);
      break;
    case Mark::Kind::enter:
      script_.emplace_back(Instruction::Kind::enter);
      break;
    case Mark::Kind::leave:
      script_.emplace_back(Instruction::Kind::leave);
      break;
    case Mark::Kind::begin_optional:
      ++cursor_.empty_iterations;
      break;
    case Mark::Kind::end_optional:
      is_allowed = is_allowed && cursor_.empty_iterations == 0;
      break;
    }
  }
  return is_allowed;
}

bool Chooser::branch() {
  const std::size_t first = ways_.size();
  program_.for_each_edge(cursor_.point, [&](const Edge& edge, Point target) {
    const Slice threads = threads_that_reach(target);
    if (threads.count > 0) {
      ways_.push_back({{target, threads, cursor_.frame, cursor_.empty_iterations}, edge.marks});
    }
  });
  const std::size_t count = ways_.size() - first;
  if (count == 0) {
    return false;
  }
  const Way way = ways_[first];
  if (count > 1) {
    open_forks_.push_back({{first, count}, 0, script_.size()});
  } else {
    ways_.pop_back();
  }
  return follow(way);
}

void Chooser::backtrack() {
  has_turned_back_ = true;
  while (!open_forks_.empty()) {
    Fork& fork = open_forks_.back();
    if (++fork.taken == fork.ways.count) {
      open_forks_.pop_back();
      continue;
    }
    script_.erase(script_.begin() + static_cast<std::ptrdiff_t>(fork.script_size), script_.end());
    if (follow(ways_[fork.ways.first + fork.taken])) {
      return;
    }
  }
  throw std::logic_error("a region has no derivation");
}

/// A cursor that led nowhere once will again. Asking keeps turning back from being exponential.
bool Chooser::seen_before() {
  std::vector<std::uint32_t> key{index_of(cursor_.point.state), cursor_.point.count,
                                 index_of(cursor_.frame), cursor_.empty_iterations};
  for (const Thread thread :
       std::span(threads_).subspan(cursor_.threads.first, cursor_.threads.count)) {
    key.push_back(index_of(thread.continuation));
    key.push_back(index_of(thread.lineage));
  }
  return !seen_.intern(key).is_new;
}

Chooser::Slice Chooser::add_threads() {
  sort_and_dedupe(new_threads_);
  const Slice slice{threads_.size(), new_threads_.size()};
  threads_.insert(threads_.end(), new_threads_.begin(), new_threads_.end());
  return slice;
}

Chooser::Slice Chooser::threads_that_reach(Point point) {
  new_threads_.clear();
  for (const Thread thread :
       std::span(threads_).subspan(cursor_.threads.first, cursor_.threads.count)) {
    if (region_.has(level_, {point, thread.continuation})) {
      new_threads_.push_back(thread);
    }
  }
  return new_threads_.size() == cursor_.threads.count ? cursor_.threads : add_threads();
}

/// Nothing if the call would close a cycle.
std::optional<Chooser::LineageId> Chooser::lineage_of(Thread caller, ContinuationId callee) {
  const Region::Continuation& inner = region_[callee];
  const Procedure& procedure = program_.procedures[inner.procedure];
  if (!procedure.cyclic) {
    return no_id<LineageId>;
  }
  const bool same_span = cursor_.frame != no_id<FrameId> &&
                         frames_[cursor_.frame].epoch == epoch_ && inner.level != Region::outside &&
                         inner.level == region_[caller.continuation].level;
  const LineageId outer = same_span ? caller.lineage : no_id<LineageId>;
  if (procedure.rule == no_id<RuleId>) {
    return outer;
  }
  for (LineageId id = outer; id != no_id<LineageId>; id = lineages_[id].front().outer) {
    budget_.spend(1);
    if (lineages_[id].front().procedure == inner.procedure) {
      return std::nullopt;
    }
  }
  const Lineage lineage{inner.procedure, outer};
  return lineages_.intern({&lineage, 1}).id;
}

bool Chooser::call() {
  const std::size_t first = descents_.size();
  new_threads_.clear();
  for (const Thread caller :
       std::span(threads_).subspan(cursor_.threads.first, cursor_.threads.count)) {
    for (const Region::Call& call : region_.calls(level_, {cursor_.point, caller.continuation})) {
      if (const std::optional<LineageId> lineage = lineage_of(caller, call.callee)) {
        new_threads_.push_back({call.callee, *lineage});
        descents_.push_back({caller, new_threads_.back()});
      }
    }
  }
  budget_.spend(new_threads_.size());
  const Procedure& callee = program_.procedures[program_.states[cursor_.point.state].procedure];
  if (callee.jumps) {
    script_.emplace_back(Instruction::Kind::enter);
  }
  cursor_.frame = frames_.add({cursor_.point,
                               cursor_.frame,
                               {first, descents_.size() - first},
                               cursor_.empty_iterations,
                               epoch_});
  cursor_.point = {callee.entry, 0};
  cursor_.threads = add_threads();
  return cursor_.threads.count > 0;
}

bool Chooser::leave() {
  const std::span<const Thread> threads =
      std::span(threads_).subspan(cursor_.threads.first, cursor_.threads.count);
  new_threads_.clear();
  Point site;
  std::uint32_t empty_at_call = 0;
  if (cursor_.frame == no_id<FrameId>) {
    // The call began left of the region, where there is exactly one stack.
    ABNF_ASSERT(region_.sites(threads.front().continuation).size() == 1);
    const Region::Step only_site = region_.sites(threads.front().continuation).front();
    site = only_site.point;
    new_threads_.push_back({only_site.continuation});
  } else {
    const Frame frame = frames_[cursor_.frame];
    site = frame.site;
    empty_at_call = frame.epoch == epoch_ ? frame.empty_iterations : 0;
    cursor_.frame = frame.outer;
    budget_.spend(frame.descents.count);
    // The callers that go on are those whose callee is among the threads that got here.
    for (const Descent& descent :
         std::span(descents_).subspan(frame.descents.first, frame.descents.count)) {
      if (std::binary_search(threads.begin(), threads.end(), descent.callee)) {
        new_threads_.push_back(descent.caller);
      }
    }
  }
  if (program_.procedures[program_.states[site.state].procedure].jumps) {
    script_.emplace_back(Instruction::Kind::leave);
  }
  cursor_.point = Program::resume_of(site);
  cursor_.threads = add_threads();
  // A jump skips the marks after it, so an iteration that it left empty shows here.
  return cursor_.empty_iterations == empty_at_call;
}

} // namespace abnf
