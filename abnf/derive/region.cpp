#include <abnf/derive/region.hpp>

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

template <class T>
void sort_and_dedupe_from(LargeVector<T>& values, std::size_t first) {
  const auto begin = values.begin() + static_cast<std::ptrdiff_t>(first);
  std::sort(begin, values.end());
  values.erase(std::unique(begin, values.end()), values.end());
}

} // namespace

Region::Region(const Program& program, TraceSets& sets, Budget& budget)
    : program_(program), sets_(sets), budget_(budget), memory_(budget),
      endings_(program.procedures.size()) {}

void Region::build(Point end, Lookback& lookback) {
  levels_.clear();
  steps_.clear();
  calls_.clear();
  continuations_.clear();
  identities_.clear();
  sites_.clear();
  arrivals_.assign(1, {end, add_stack_frame(0)});
  do {
    levels_.push_back({steps_.size(), calls_.size()});
    expand(sets_.index(lookback.previous_set()), lookback);
    finish_level();
    // The recogniser came here, so some way leads back.
    ABNF_ASSERT(!arrivals_.empty());
    memory_.set(2 * ((steps_.size() + sites_.size()) * sizeof(Step) + calls_.size() * sizeof(Call) +
                     continuations_.size() * sizeof(Continuation) + identities_.bytes()));
  } while (arrivals_.size() > 1 || !continuations_[start().continuation].single);
}

/// Its site is not asked for until a way leads out of it, so that the outcome depends on as little
/// of the stack as it can.
ContinuationId Region::add_stack_frame(std::uint32_t depth) {
  const Step identity{{no_id<StateId>, depth}};
  identities_.intern({&identity, 1});
  return continuations_.add({.depth = depth});
}

/// One level: back over the scans that led to the arrivals, then over every edge that takes no
/// input.
void Region::expand(const TraceSets::Index& set, Lookback& lookback) {
  for (const ProcedureId procedure : ended_) {
    endings_[procedure].sites.clear();
    endings_[procedure].matched_empty = false;
    endings_[procedure].interned = no_id<ContinuationId>;
  }
  ended_.clear();
  closure_.clear();
  for (const Step arrival : arrivals_) {
    for_each_source(set.scans, arrival.point,
                    [&](Point scan) { closure_.insert({scan, arrival.continuation}); });
  }
  arrivals_.clear();
  for (std::size_t next = 0; next < closure_.members().size(); ++next) {
    const Step step = closure_.members()[next];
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
      leave_at_start(set, step, lookback);
    }
  }
}

/// The mirror of a prediction: before a resume, the callee must have ended.
void Region::enter_from_end(const TraceSets::Index& set, Step resume) {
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
void Region::leave_at_start(const TraceSets::Index& set, Step entry, Lookback& lookback) {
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
  if (continuations_[id].site_count == 0) {
    const Step site{lookback.outer_site(), add_stack_frame(continuations_[id].depth + 1)};
    Continuation& frame = continuations_[id];
    frame.procedure = program_.states[site.point.state].procedure;
    frame.first_site = static_cast<std::uint32_t>(sites_.size());
    frame.site_count = 1;
    sites_.push_back(site);
  }
  if (continuations_[id].procedure == procedure) {
    for (const Step site : sites(id)) {
      return_to(set, site, id);
    }
  }
}

/// Only a call that the recogniser made at this position counts.
void Region::return_to(const TraceSets::Index& set, Step site, ContinuationId callee) {
  budget_.spend(1);
  if (std::binary_search(set.calls.begin(), set.calls.end(), site.point)) {
    closure_.insert(site);
    calls_.push_back({site, callee});
  }
}

ContinuationId Region::resolved(ContinuationId id) const {
  return is_provisional(id) ? endings_[procedure_of(id)].interned : id;
}

/// Continuations with equal sites are one, which is how ways meet again. False while a site waits
/// for another procedure that ends here.
bool Region::try_intern(ProcedureId procedure) {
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
  const bool single =
      identity_.size() == 1 && !is_provisional(outer) && continuations_[outer].single;
  // Telling a cycle takes the place where a procedure ends, so cyclic ones do not merge.
  const std::uint32_t level = program_.procedures[procedure].cyclic ? length() : 0;
  identity_.push_back({{no_id<StateId>, level}, provisional(procedure)});
  const auto [id, is_new] = identities_.intern(identity_);
  if (is_new) {
    continuations_.add({.procedure = procedure, .level = level, .single = single});
  }
  ABNF_ASSERT(identities_.size() == continuations_.size());
  ending.interned = id;
  return true;
}

void Region::intern_endings() {
  std::size_t first_open = 0;
  while (first_open < ended_.size()) {
    bool progressed = false;
    for (const ProcedureId procedure : std::span(ended_).subspan(first_open)) {
      if (endings_[procedure].interned == no_id<ContinuationId> && try_intern(procedure)) {
        progressed = true;
      }
    }
    if (!progressed) {
      // The rest wait for each other. One of them goes without an equal, which frees the others.
      const ProcedureId procedure = ended_[first_open];
      const Step identity{{no_id<StateId>, length()}, provisional(procedure)};
      endings_[procedure].interned = identities_.intern({&identity, 1}).id;
      continuations_.add({.procedure = procedure, .level = length(), .single = false});
    }
    while (first_open < ended_.size() &&
           endings_[ended_[first_open]].interned != no_id<ContinuationId>) {
      ++first_open;
    }
  }
}

/// Replaces what is provisional, and sorts the level for the chooser's binary searches.
void Region::finish_level() {
  intern_endings();
  for (const ProcedureId procedure : ended_) {
    Continuation& continuation = continuations_[endings_[procedure].interned];
    if (continuation.site_count == 0) {
      continuation.first_site = static_cast<std::uint32_t>(sites_.size());
      for (const Step site : endings_[procedure].sites) {
        sites_.push_back({site.point, resolved(site.continuation)});
      }
      sort_and_dedupe_from(sites_, continuation.first_site);
      continuation.site_count = static_cast<std::uint32_t>(sites_.size()) - continuation.first_site;
    }
  }
  for (const Step step : closure_.members()) {
    steps_.push_back({step.point, resolved(step.continuation)});
  }
  sort_and_dedupe_from(steps_, levels_.back().first_step);
  for (Call& call : std::span(calls_).subspan(levels_.back().first_call)) {
    call = {{call.site.point, resolved(call.site.continuation)}, resolved(call.callee)};
  }
  sort_and_dedupe_from(calls_, levels_.back().first_call);
  for (Step& arrival : arrivals_) {
    arrival.continuation = resolved(arrival.continuation);
  }
  sort_and_dedupe(arrivals_);
}

bool Region::has(std::uint32_t level, Step step) const {
  ABNF_ASSERT(level < length());
  const std::size_t last = level + 1 < length() ? levels_[level + 1].first_step : steps_.size();
  return std::binary_search(steps_.data() + levels_[level].first_step, steps_.data() + last, step);
}

std::span<const Region::Call> Region::calls(std::uint32_t level, Step site) const {
  const std::size_t last = level + 1 < length() ? levels_[level + 1].first_call : calls_.size();
  const auto [first_call, last_call] =
      std::equal_range(calls_.data() + levels_[level].first_call, calls_.data() + last, Call{site},
                       [](const Call& left, const Call& right) { return left.site < right.site; });
  return {first_call, last_call};
}

} // namespace abnf
