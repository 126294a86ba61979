#include <abnf/recognise/ways_out.hpp>

#include <algorithm>
#include <queue>
#include <set>

namespace abnf {
namespace {

constexpr WaysOut::Length endless = WaysOut::Length{1} << 40U;
constexpr std::size_t max_steps = 20'000;

template <class Offer>
using Offers = std::priority_queue<Offer, std::vector<Offer>, std::greater<>>;

/// Pairs of a state and one whose length depends on it, sorted.
std::vector<std::pair<StateId, StateId>> dependents_of(const Program& program) {
  std::vector<std::pair<StateId, StateId>> pairs;
  for (const StateId id : program.states.ids()) {
    const State& state = program.states[id];
    if (state.op == Op::call) {
      pairs.emplace_back(program.procedures[state.procedure].entry, id);
      pairs.emplace_back(Program::resume_of({id, 0}).state, id);
    }
    for (const Edge& edge : program.edges_of(state)) {
      pairs.emplace_back(edge.target, id);
    }
  }
  std::ranges::sort(pairs);
  return pairs;
}

} // namespace

// Dijkstra's algorithm, in which a call waits for both its callee and its resume.
WaysOut::WaysOut(const Program& program)
    : program_(program), lengths_(program.states.size(), endless),
      next_(program.states.size(), no_id<StateId>) {
  Offers<std::tuple<Length, StateId, StateId>> offers;
  for (const StateId id : program.states.ids()) {
    if (program.states[id].op == Op::exit || program.states[id].op == Op::done) {
      offers.emplace(0, id, id);
    }
  }
  const std::vector<std::pair<StateId, StateId>> dependents = dependents_of(program);
  while (!offers.empty()) {
    const auto [length, id, next] = offers.top();
    offers.pop();
    if (next_[id] != no_id<StateId>) {
      continue;
    }
    lengths_[id] = std::min(length, endless - 1);
    next_[id] = next;
    for (const auto& [needed, user] :
         std::ranges::equal_range(dependents, id, {}, &std::pair<StateId, StateId>::first)) {
      const State& state = program.states[user];
      if (state.op != Op::call) {
        offers.emplace(lengths_[id] + (state.op == Op::scan ? 1 : 0), user, id);
        continue;
      }
      const Length inside = lengths_[program.procedures[state.procedure].entry];
      const Length after = lengths_[Program::resume_of({user, 0}).state];
      if (inside < endless && after < endless) {
        offers.emplace(inside + after, user, id);
      }
    }
  }
}

const WaysOut::Returns& WaysOut::returns_of(ContextId context, const Contexts& contexts) {
  const auto [entry, is_new] = returns_.try_emplace(context);
  if (!is_new || !is_stored(context) || context == root_context) {
    return entry->second;
  }
  // A local context is another procedure among the same stored waiters.
  struct Visit {
    ContextId stored;
    ProcedureId procedure;
    Item waiter;
    std::size_t from;
  };
  std::vector<Visit> visits{{context, contexts.procedure(context), {}, 0}};
  std::set<std::pair<ContextId, ProcedureId>> seen;
  Offers<std::pair<Length, std::size_t>> offers;
  offers.emplace(0, 0);
  entry->second.length = endless;
  while (!offers.empty() && visits.size() < max_steps) {
    const auto [length, index] = offers.top();
    offers.pop();
    const Visit visit = visits[index];
    if (visit.procedure == no_id<ProcedureId>) {
      entry->second.length = length;
      for (std::size_t at = index; at != 0; at = visits[at].from) {
        entry->second.waiters.push_back(visits[at].waiter);
      }
      std::ranges::reverse(entry->second.waiters);
      break;
    }
    if (!seen.emplace(visit.stored, visit.procedure).second) {
      continue;
    }
    for (const Waiter& waiter : contexts.waiters(visit.stored)) {
      if (waiter.callee != visit.procedure) {
        continue;
      }
      const ContextId next = waiter.item.context;
      const ProcedureId caller = is_local(next)                          ? procedure_of(next)
                                 : is_hole(next) || next == root_context ? no_id<ProcedureId>
                                                                         : contexts.procedure(next);
      offers.emplace(length + lengths_[waiter.item.point.state], visits.size());
      visits.push_back({is_local(next) ? visit.stored : next, caller, waiter.item, index});
    }
  }
  return entry->second;
}

WaysOut::Length WaysOut::length_from(const Item& item, const Contexts& contexts) {
  return lengths_[item.point.state] + returns_of(item.context, contexts).length;
}

bool WaysOut::walk(Point point, std::vector<StateId>& scans, std::size_t& steps) const {
  std::vector<Point> resumes;
  for (; steps < max_steps && next_[point.state] != no_id<StateId>; ++steps) {
    const State& state = program_.states[point.state];
    if (state.op == Op::exit || state.op == Op::done) {
      if (resumes.empty()) {
        return true;
      }
      point = resumes.back();
      resumes.pop_back();
    } else if (state.op == Op::call) {
      resumes.push_back(Program::resume_of(point));
      point = {program_.procedures[state.procedure].entry, 0};
    } else {
      scans.insert(scans.end(), state.op == Op::scan ? 1 : 0, point.state);
      // A counting loop may not offer the short edge yet.
      std::optional<Point> chosen;
      program_.for_each_edge(point, [&](const Edge&, Point target) {
        chosen = !chosen || target.state == next_[point.state] ? target : chosen;
      });
      point = *chosen;
    }
  }
  return false;
}

std::vector<StateId> WaysOut::scans(const Recogniser& recogniser) {
  forget();
  const Contexts& contexts = recogniser.contexts();
  Item item = std::ranges::min(recogniser.kernel(), {},
                               [&](const Item& one) { return length_from(one, contexts); });
  std::vector<StateId> found;
  std::size_t steps = 0;
  std::span<const Recogniser::FrameId> stack = recogniser.stack();
  bool goes_on = walk(item.point, found, steps);
  for (ContextId context = item.context; goes_on && context != root_context; ++steps) {
    if (is_hole(context)) {
      context = recogniser.frame(stack.back())[slot_of(context)];
      stack = stack.first(stack.size() - 1);
      continue;
    }
    const std::vector<Item>& waiters = returns_of(context, contexts).waiters;
    goes_on = !waiters.empty() && std::ranges::all_of(waiters, [&](const Item& waiter) {
      return walk(waiter.point, found, steps);
    });
    context = goes_on ? waiters.back().context : context;
  }
  return found;
}

} // namespace abnf
