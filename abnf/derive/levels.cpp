#include <abnf/derive/levels.hpp>

#include <algorithm>

namespace abnf {
namespace {

constexpr std::uint32_t provisional_bit = 1U << 31U;

/// Until a level is finished, a procedure that ends there stands for its own continuation.
ContinuationId provisional(ProcedureId procedure) {
  return id_at<ContinuationId>(index_of(procedure) | provisional_bit);
}

bool is_provisional(ContinuationId id) {
  return (index_of(id) & provisional_bit) != 0;
}

ProcedureId procedure_of(ContinuationId provisional) {
  ABNF_ASSERT(is_provisional(provisional));
  return id_at<ProcedureId>(index_of(provisional) & ~provisional_bit);
}

template <class Visit>
void for_each_source(const std::vector<TraceSets::Link>& links, Point to, const Visit& visit) {
  auto link = std::lower_bound(links.begin(), links.end(), to,
                               [](const TraceSets::Link& at, Point key) { return at.to < key; });
  for (; link != links.end() && link->to == to; ++link) {
    visit(link->from);
  }
}

} // namespace

Levels::Levels(const Program& program, TraceSets& sets, bool may_cut, Budget& budget)
    : program_(program), sets_(sets), may_cut_(may_cut), budget_(budget), memory_(budget),
      closure_(program), endings_(program.procedures.size()) {}

LevelId Levels::add(std::span<const Step> front, TraceSetId set, Lookback lookback) {
  lookback_ = lookback;
  const TraceSets::Index& index = sets_.index(set);
  begin_level(front, index);
  close(index);
  // The recogniser came here, so some way leads back.
  ABNF_ASSERT(!arrivals_.empty());
  const LevelId level = finish_level();
  memory_.set(2 * bytes() + closure_.bytes());
  return level;
}

std::size_t Levels::bytes() const {
  return levels_.bytes() + identities_.bytes() + sites_.size() * sizeof(Step) +
         continuations_.size() * sizeof(Continuation);
}

void Levels::clear() {
  levels_.clear();
  continuations_.clear();
  identities_.clear();
  sites_.clear();
}

std::uint32_t Levels::ask(std::uint32_t question) {
  const std::uint32_t value = lookback_.answer(question);
  if (answers_.size() <= Decisions::max_answers) {
    answers_.push_back({question, value});
  }
  return value;
}

/// Its site is not asked for until a way leads out of it, so that a level depends on as little of
/// the stack as it can.
ContinuationId Levels::stack_frame(std::uint32_t depth) {
  const Step identity{{no_id<StateId>, depth}};
  const auto [id, is_new] = identities_.intern({&identity, 1});
  if (is_new) {
    continuations_.add({.depth = depth});
  }
  return id;
}

/// Back over the scans that led to the front.
void Levels::begin_level(std::span<const Step> front, const TraceSets::Index& set) {
  for (const ProcedureId procedure : ended_) {
    endings_[procedure].sites.clear();
    endings_[procedure].matched_empty = false;
    endings_[procedure].interned = no_id<ContinuationId>;
  }
  ended_.clear();
  left_.clear();
  deferred_.clear();
  closure_.clear();
  entries_.clear();
  answers_.clear();
  if (is_cut(front.front().point)) {
    closure_.insert(front.front());
    entries_.push_back({front.front(), front.front().continuation});
  }
  for (const Step arrival : front) {
    for_each_source(set.scans, arrival.point,
                    [&](Point scan) { closure_.insert({scan, arrival.continuation}); });
  }
  arrivals_.clear();
}

/// Back over every edge that takes no input, or as far as a cut.
void Levels::close(const TraceSets::Index& set) {
  for (std::size_t next = 0; next < closure_.members().size();) {
    const Step step = closure_.members()[next++];
    if (comes_round_again(step)) {
      deferred_.push_back(step);
    } else {
      expand(set, step);
    }
    if (next < closure_.members().size()) {
      continue;
    }
    if (deferred_.size() == 1 && arrivals_.empty()) {
      // Every way back passes this one step.
      arrivals_ = deferred_;
      return;
    }
    for (const Step entry : deferred_) {
      expand(set, entry);
    }
    deferred_.clear();
  }
}

/// Whether `step` is about to leave a frame of a procedure that this level has left before.
bool Levels::comes_round_again(Step step) {
  const State& state = program_.states[step.point.state];
  if (state.op != Op::entry || !may_cut_ || is_provisional(step.continuation) ||
      continuations_[step.continuation].distance != outside) {
    return false;
  }
  budget_.spend(left_.size() / 16);
  if (std::ranges::find(left_, state.procedure) != left_.end()) {
    return true;
  }
  left_.push_back(state.procedure);
  return false;
}

void Levels::expand(const TraceSets::Index& set, Step step) {
  budget_.spend(2);
  if (std::binary_search(set.arrivals.begin(), set.arrivals.end(), step.point)) {
    arrivals_.push_back(step);
  }
  for_each_source(set.moves, step.point,
                  [&](Point from) { closure_.insert({from, step.continuation}); });
  const Op op = program_.states[step.point.state].op;
  if (op == Op::resume) {
    enter_from_end(set, step);
  } else if (op == Op::entry) {
    leave_at_start(set, step);
  }
}

/// The mirror of a prediction: before a resume, the callee must have ended.
void Levels::enter_from_end(const TraceSets::Index& set, Step resume) {
  const ProcedureId callee = program_.states[resume.point.state].procedure;
  const Step site{Program::call_of(resume.point), resume.continuation};
  Ending& ending = endings_[callee];
  if (ending.sites.empty()) {
    ended_.push_back(callee);
    const Procedure& procedure = program_.procedures[callee];
    if (procedure.jumps) {
      for (const Point exit : set.exits) {
        if (program_.procedures[program_.states[exit.state].procedure].family == procedure.family) {
          closure_.insert({exit, provisional(callee)});
        }
      }
    } else {
      closure_.insert({{procedure.exit, 0}, provisional(callee)});
    }
  }
  ending.sites.push_back(site);
  if (ending.matched_empty) {
    return_to(set, site, provisional(callee));
  }
}

/// The mirror of a completion: before an entry stands one of the continuation's call sites.
void Levels::leave_at_start(const TraceSets::Index& set, Step entry) {
  const ProcedureId procedure = program_.states[entry.point.state].procedure;
  const ContinuationId id = entry.continuation;
  if (is_provisional(id)) {
    if (procedure_of(id) == procedure) {
      endings_[procedure].matched_empty = true;
      for (const Step site : endings_[procedure].sites) {
        return_to(set, site, id);
      }
    }
    return;
  }
  const bool was_on_stack = continuations_[id].distance == outside;
  const std::uint32_t depth = continuations_[id].depth;
  const Point first_site =
      was_on_stack ? site_ids_[id_at<SiteId>(ask(depth))].front() : sites(id).front().point;
  // After a jump, this may be the entry of another procedure than the one that was called.
  if (program_.states[first_site.state].procedure != procedure) {
    return;
  }
  if (was_on_stack) {
    return_to(set, {first_site, stack_frame(depth + 1)}, id);
  }
  for (const Step site : sites(id)) {
    return_to(set, site, id);
  }
}

/// Only a call that the recogniser made at this position counts.
void Levels::return_to(const TraceSets::Index& set, Step site, ContinuationId callee) {
  budget_.spend(1);
  if (std::binary_search(set.calls.begin(), set.calls.end(), site.point)) {
    closure_.insert(site);
    entries_.push_back({site, callee});
  }
}

ContinuationId Levels::resolved(ContinuationId id) const {
  return is_provisional(id) ? endings_[procedure_of(id)].interned : id;
}

/// Continuations with equal sites are one, which is how ways meet again. False while a site waits
/// for another procedure that ends here.
bool Levels::try_intern(ProcedureId procedure) {
  Ending& ending = endings_[procedure];
  identity_ = ending.sites;
  budget_.spend(identity_.size());
  for (Step& site : identity_) {
    if (site.continuation != provisional(procedure)) {
      site.continuation = resolved(site.continuation);
      if (site.continuation == no_id<ContinuationId>) {
        return false;
      }
    }
  }
  sort_and_dedupe(identity_);
  const ContinuationId outer = identity_.front().continuation;
  intern_identity(procedure, program_.procedures[procedure].cyclic,
                  identity_.size() == 1 && !is_provisional(outer) && continuations_[outer].single);
  return true;
}

/// The `open` procedures wait for each other. The first is told by the sites of them all, which
/// frees others.
void Levels::intern_in_cycle(std::span<const ProcedureId> open) {
  identity_.clear();
  bool is_cyclic = false;
  for (const ProcedureId procedure : open) {
    if (endings_[procedure].interned != no_id<ContinuationId>) {
      continue;
    }
    is_cyclic = is_cyclic || program_.procedures[procedure].cyclic;
    for (const Step site : endings_[procedure].sites) {
      const ContinuationId known = resolved(site.continuation);
      identity_.push_back({site.point, known == no_id<ContinuationId> ? site.continuation : known});
    }
  }
  budget_.spend(identity_.size());
  sort_and_dedupe(identity_);
  intern_identity(open.front(), is_cyclic, false);
}

void Levels::intern_identity(ProcedureId procedure, bool is_cyclic, bool single) {
  // Telling a cycle takes the place where a procedure ends, so cyclic ones do not merge.
  const std::uint32_t distance = is_cyclic ? ask(Lookback::ask_distance) : 0;
  identity_.push_back({{no_id<StateId>, distance}, provisional(procedure)});
  const auto [id, is_new] = identities_.intern(identity_);
  if (is_new) {
    continuations_.add({.distance = distance, .single = single});
  }
  ABNF_ASSERT(identities_.size() == continuations_.size());
  endings_[procedure].interned = id;
}

void Levels::intern_endings() {
  for (std::span<const ProcedureId> open = ended_; !open.empty();) {
    bool progressed = false;
    for (const ProcedureId procedure : open) {
      if (endings_[procedure].interned == no_id<ContinuationId> && try_intern(procedure)) {
        progressed = true;
      }
    }
    if (!progressed) {
      intern_in_cycle(open);
    }
    while (!open.empty() && endings_[open.front()].interned != no_id<ContinuationId>) {
      open = open.subspan(1);
    }
  }
}

/// Replaces what is provisional, and sorts the level for the chooser's binary searches.
LevelId Levels::finish_level() {
  intern_endings();
  for (const ProcedureId procedure : ended_) {
    Continuation& continuation = continuations_[endings_[procedure].interned];
    if (continuation.site_count == 0) {
      identity_.clear();
      for (const Step site : endings_[procedure].sites) {
        identity_.push_back({site.point, resolved(site.continuation)});
      }
      sort_and_dedupe(identity_);
      continuation.first_site = static_cast<std::uint32_t>(sites_.size());
      continuation.site_count = static_cast<std::uint32_t>(identity_.size());
      sites_.insert(sites_.end(), identity_.begin(), identity_.end());
    }
  }
  for (Entry& entry : entries_) {
    entry = {{entry.step.point, resolved(entry.step.continuation)}, resolved(entry.callee)};
  }
  for (const Step step : closure_.members()) {
    if (program_.states[step.point.state].op != Op::call) {
      entries_.push_back({{step.point, resolved(step.continuation)}});
    }
  }
  sort_and_dedupe(entries_);
  for (Step& arrival : arrivals_) {
    arrival.continuation = resolved(arrival.continuation);
  }
  sort_and_dedupe(arrivals_);
  return levels_.intern(entries_).id;
}

bool Levels::has(LevelId level, Step step) const {
  return std::ranges::binary_search(levels_[level], step, {}, &Entry::step);
}

std::span<const Levels::Entry> Levels::entries(LevelId level, Step step) const {
  return std::ranges::equal_range(levels_[level], step, {}, &Entry::step);
}

} // namespace abnf
