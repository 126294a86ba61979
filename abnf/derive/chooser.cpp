#include <abnf/derive/chooser.hpp>
#include <abnf/text/failure.hpp>

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace abnf {

namespace {

/// A derivation comes to a step of a level again only inside empty matches, of which a small
/// grammar can ask for exponentially many.
constexpr std::uint64_t max_repeated_steps = 8'000'000;

} // namespace

Chooser::Chooser(const Program& program, const Levels& levels, Budget& budget)
    : program_(program), levels_(levels), budget_(budget), memory_(budget) {}

PlaceId Chooser::place_at(Step region_start) {
  const Thread thread{region_start.continuation};
  const Place place{region_start.point, thread_sets_.intern({&thread, 1}).id};
  return places_.intern({&place, 1}).id;
}

std::size_t Chooser::bytes() const {
  return lineages_.bytes() + thread_sets_.bytes() + descent_sets_.bytes() + places_.bytes() +
         open_calls_.bytes();
}

void Chooser::clear() {
  lineages_.clear();
  thread_sets_.clear();
  descent_sets_.clear();
  places_.clear();
  open_calls_.clear();
}

const Chooser::Choice& Chooser::choose(PlaceId from, std::span<const OpenCallId> stack,
                                       LevelId level, std::optional<std::uint32_t> detour) {
  const Place place = places_[from].front();
  threads_.assign(thread_sets_[place.threads].begin(), thread_sets_[place.threads].end());
  cursor_ = {place.point, {0, threads_.size()}};
  stack_ = stack;
  level_ = level;
  descents_.clear();
  frames_.clear();
  choice_.script.clear();
  choice_.looked_at = 0;
  steps_left_ = max_repeated_steps + 4 * levels_.size(level);
  start_epoch();
  walk_to_scan();
  if (detour) {
    take_detour(open_forks_[*detour]);
  }
  finish();
  memory_.set(2 * bytes());
  return choice_;
}

void Chooser::cut_script(const Fork& fork) {
  std::vector<Instruction>& script = choice_.script;
  script.erase(script.begin() + static_cast<std::ptrdiff_t>(fork.script_size), script.end());
}

void Chooser::take_detour(Fork fork) {
  cut_script(fork);
  Way way = ways_[fork.ways.first + (fork.taken + 1) % fork.ways.count];
  // This edge is taken even if it leads to an empty iteration or a cycle.
  way.to.empty_iterations = 0;
  follow(way);
  start_epoch();
  walk_to_scan();
}

/// Takes the symbol, and interns where that leaves the walk.
void Chooser::finish() {
  choice_.forks = static_cast<std::uint32_t>(open_forks_.size());
  choice_.pops = cursor_.pops;
  choice_.pushes.clear();
  if (const State& state = program_.states[cursor_.point.state]; state.op == Op::scan) {
    choice_.script.emplace_back(Instruction::Kind::advance);
    const Edge& edge = program_.edges[state.first_edge];
    cursor_.point = {edge.target, 0};
    cursor_.empty_iterations = 0;
    follow({cursor_, edge.marks});
  }
  ABNF_ASSERT(cursor_.threads.count > 0);
  const Place place{cursor_.point, thread_sets_.intern(threads()).id};
  choice_.next = places_.intern({&place, 1}).id;
  for (FrameId id = cursor_.frame; id != no_id<FrameId>; id = frames_[id].outer) {
    const Slice descents = frames_[id].descents;
    const OpenCall call{
        frames_[id].site,
        descent_sets_.intern(std::span(descents_).subspan(descents.first, descents.count)).id};
    choice_.pushes.push_back(open_calls_.intern({&call, 1}).id);
  }
  std::reverse(choice_.pushes.begin(), choice_.pushes.end());
}

bool Chooser::is_at_cut() const {
  return levels_.is_cut(cursor_.point) && std::ranges::any_of(threads(), [&](Thread thread) {
           const auto entries = levels_.entries(level_, {cursor_.point, thread.continuation});
           return !entries.empty() && entries.front().callee != no_id<ContinuationId>;
         });
}

/// No earlier fork will be tried again.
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
  for (Op op = program_.states[cursor_.point.state].op; op != Op::scan && !is_at_cut();
       op = program_.states[cursor_.point.state].op) {
    budget_.spend(cursor_.threads.count);
    if (steps_left_-- == 0) {
      throw Failure(ErrorKind::limit, "tree limit reached: the grammar asks for millions of empty "
                                      "matches in one place; --check needs no tree");
    }
    memory_.set(2 * (threads_.size() * sizeof(Thread) + descents_.size() * sizeof(Descent) +
                     frames_.size() * sizeof(Frame) + choice_.script.size() * sizeof(Instruction) +
                     ways_.size() * sizeof(Way) + seen_.bytes() + bytes()));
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
      choice_.script.emplace_back(Instruction::Kind::open, mark.tag);
      break;
    case Mark::Kind::close:
      choice_.script.emplace_back(Instruction::Kind::close);
      break;
    case Mark::Kind::enter:
      choice_.script.emplace_back(Instruction::Kind::enter);
      break;
    case Mark::Kind::leave:
      choice_.script.emplace_back(Instruction::Kind::leave);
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
    const Slice reaching = threads_that_reach(target);
    if (reaching.count > 0) {
      ways_.push_back(
          {{target, reaching, cursor_.frame, cursor_.pops, cursor_.empty_iterations}, edge.marks});
    }
  });
  const std::size_t count = ways_.size() - first;
  if (count == 0) {
    return false;
  }
  const Way way = ways_[first];
  if (count > 1) {
    open_forks_.push_back({{first, count}, 0, choice_.script.size()});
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
    cut_script(fork);
    if (follow(ways_[fork.ways.first + fork.taken])) {
      return;
    }
  }
  throw std::logic_error("a region has no derivation");
}

/// A cursor that led nowhere once will again. Asking keeps turning back from being exponential.
bool Chooser::seen_before() {
  std::vector<std::uint32_t> key{index_of(cursor_.point.state), cursor_.point.count,
                                 index_of(cursor_.frame), cursor_.pops, cursor_.empty_iterations};
  for (const Thread thread : threads()) {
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
  for (const Thread thread : threads()) {
    if (levels_.has(level_, {point, thread.continuation})) {
      new_threads_.push_back(thread);
    }
  }
  return new_threads_.size() == cursor_.threads.count ? cursor_.threads : add_threads();
}

/// Nothing if the call would close a cycle.
std::optional<Chooser::LineageId> Chooser::lineage_of(Thread caller, ContinuationId callee) {
  const ProcedureId called = program_.states[cursor_.point.state].procedure;
  const Procedure& procedure = program_.procedures[called];
  if (!procedure.cyclic) {
    return no_id<LineageId>;
  }
  const bool same_span = cursor_.frame != no_id<FrameId> &&
                         frames_[cursor_.frame].epoch == epoch_ &&
                         levels_[callee].distance != Levels::outside &&
                         levels_[callee].distance == levels_[caller.continuation].distance;
  const LineageId outer = same_span ? caller.lineage : no_id<LineageId>;
  if (procedure.rule == no_id<RuleId>) {
    return outer;
  }
  for (LineageId id = outer; id != no_id<LineageId>; id = lineages_[id].front().outer) {
    budget_.spend(1);
    if (lineages_[id].front().procedure == called) {
      return std::nullopt;
    }
  }
  const Lineage lineage{called, outer};
  return lineages_.intern({&lineage, 1}).id;
}

bool Chooser::call() {
  const std::size_t first = descents_.size();
  new_threads_.clear();
  for (const Thread caller : threads()) {
    for (const Levels::Entry& call :
         levels_.entries(level_, {cursor_.point, caller.continuation})) {
      if (const std::optional<LineageId> lineage = lineage_of(caller, call.callee)) {
        new_threads_.push_back({call.callee, *lineage});
        descents_.push_back({caller, new_threads_.back()});
      }
    }
  }
  budget_.spend(new_threads_.size());
  const Procedure& callee = program_.procedures[program_.states[cursor_.point.state].procedure];
  if (callee.jumps) {
    choice_.script.emplace_back(Instruction::Kind::enter);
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

/// The callers that go on are those whose callee is among the threads that got here.
void Chooser::resume_callers(std::span<const Descent> descents) {
  budget_.spend(descents.size());
  for (const Descent& descent : descents) {
    if (std::binary_search(threads().begin(), threads().end(), descent.callee)) {
      new_threads_.push_back(descent.caller);
    }
  }
}

bool Chooser::leave() {
  new_threads_.clear();
  Point site;
  std::uint32_t empty_at_call = 0;
  if (cursor_.frame == no_id<FrameId>) {
    choice_.looked_at = std::max(choice_.looked_at, cursor_.pops + 1);
  }
  if (cursor_.frame != no_id<FrameId>) {
    const Frame frame = frames_[cursor_.frame];
    site = frame.site;
    empty_at_call = frame.epoch == epoch_ ? frame.empty_iterations : 0;
    cursor_.frame = frame.outer;
    resume_callers(std::span(descents_).subspan(frame.descents.first, frame.descents.count));
  } else if (cursor_.pops < stack_.size()) {
    const OpenCall open = open_calls_[stack_[stack_.size() - ++cursor_.pops]].front();
    site = open.site;
    resume_callers(descent_sets_[open.descents]);
  } else {
    // The call began left of the region, where there is exactly one stack.
    ABNF_ASSERT(levels_.sites(threads().front().continuation).size() == 1);
    const Step only_site = levels_.sites(threads().front().continuation).front();
    site = only_site.point;
    new_threads_.push_back({only_site.continuation});
  }
  if (program_.procedures[program_.states[site.state].procedure].jumps) {
    choice_.script.emplace_back(Instruction::Kind::leave);
  }
  cursor_.point = Program::resume_of(site);
  cursor_.threads = add_threads();
  // A jump skips the marks after it, so an iteration that it left empty shows here.
  return cursor_.empty_iterations == empty_at_call;
}

} // namespace abnf
