#include <abnf/recognise/standpoint.hpp>

#include <algorithm>

namespace abnf {
namespace {

/// How many calls outwards the rules around a place are looked for.
constexpr int max_caller_depth = 24;
constexpr int max_unwound_frames = 2;

} // namespace

Standpoint::Standpoint(const Vocabulary& vocabulary, Recogniser& recogniser)
    : vocabulary_(vocabulary), program_(recogniser.program()), contexts_(recogniser.contexts()) {
  for (int frame = 0; frame < max_unwound_frames && recogniser.unwind(); ++frame) {
  }
  items_ = recogniser.explore();
  std::sort(items_.begin(), items_.end());
  at_start_ = recogniser.kernel().front().point.state == program_.start;
  for (const Item& item : items_) {
    if (const State& state = program_.states[item.point.state]; state.op != Op::scan) {
      for (const Edge& edge : program_.edges_of(state)) {
        sources_.emplace(Item{{edge.target, 0}, item.context}, item.point.state);
      }
    }
  }
}

std::vector<Item> Standpoint::waiting_items() const {
  std::vector<std::tuple<std::ptrdiff_t, std::uint32_t, Item>> ranked;
  for (const Item& item : items_) {
    const Op op = program_.states[item.point.state].op;
    if (op != Op::blocked && op != Op::scan && op != Op::call && op != Op::jump) {
      continue;
    }
    ScopeId scope = program_.origins[item.point.state].scope;
    ExprId place = program_.origins[item.point.state].expr;
    for (; scope != no_id<ScopeId> && begins_here(scope, item);
         scope = program_.scopes[scope].parent) {
      place = program_.scopes[scope].reference;
    }
    ranked.emplace_back(
        -std::ssize(nesting_of(scope, item.context)),
        place == no_id<ExprId> ? 0 : vocabulary_.graph().exprs[place].location.span.begin, item);
  }
  std::sort(ranked.begin(), ranked.end());
  std::vector<Item> waiting;
  std::ranges::transform(ranked, std::back_inserter(waiting),
                         [](const auto& entry) { return std::get<Item>(entry); });
  return waiting;
}

bool Standpoint::is_predicted(const Item& item) const {
  return is_local(item.context) &&
         !(at_start_ &&
           program_.procedures[procedure_of(item.context)].rule == vocabulary_.start());
}

bool Standpoint::is_whole_input(ScopeId scope, const Item& item) const {
  const RuleCopy& copy = program_.scopes[scope];
  return copy.parent == no_id<ScopeId> && copy.rule == vocabulary_.start() &&
         (item.context == root_context || at_start_);
}

bool Standpoint::begins_here(ScopeId scope, const Item& item) const {
  const StateId first = program_.scopes[scope].first;
  return !is_whole_input(scope, item) &&
         std::binary_search(items_.begin(), items_.end(), Item{{first, 0}, item.context}) &&
         leading_states(first).contains(item.point.state);
}

bool Standpoint::is_inside(StateId state, ScopeId scope) const {
  ScopeId around = program_.origins[state].scope;
  while (around != no_id<ScopeId> && around != scope) {
    around = program_.scopes[around].parent;
  }
  return around == scope;
}

bool Standpoint::was_entered(ScopeId scope, ContextId context) const {
  const RuleCopy& copy = program_.scopes[scope];
  const auto [first, last] = sources_.equal_range({{copy.first, 0}, context});
  if (first != last) {
    return std::any_of(first, last,
                       [&](const auto& source) { return !is_inside(source.second, scope); });
  }
  // A scan has led straight here, which is one of the rule's own if it stands first in its parent.
  const ExprId head = program_.origins[copy.first].expr;
  const bool repeats = head != no_id<ExprId> && vocabulary_.graph().exprs[head].max == unbounded &&
                       !vocabulary_.is_filler(head);
  return !repeats || (copy.reference != no_id<ExprId> && !vocabulary_.stands_first(copy.reference));
}

bool Standpoint::is_untouched(ScopeId scope, ExprId expr, const Item& item) const {
  return !is_whole_input(scope, item) &&
         (vocabulary_.follows_only_filler(expr) ||
          (begins_here(scope, item) && was_entered(scope, item.context)));
}

const std::set<StateId>& Standpoint::leading_states(StateId first) const {
  const auto [entry, is_new] = leading_states_.try_emplace(first);
  std::vector<StateId> pending(is_new ? 1 : 0, first);
  while (!pending.empty()) {
    const StateId id = pending.back();
    pending.pop_back();
    const State& state = program_.states[id];
    if (!entry->second.insert(id).second || state.op == Op::scan || state.op == Op::jump) {
      continue;
    }
    if (state.op == Op::call && program_.procedures[state.procedure].nullable) {
      pending.push_back(Program::resume_of({id, 0}).state);
    }
    for (const Edge& edge : program_.edges_of(state)) {
      pending.push_back(edge.target);
    }
  }
  return entry->second;
}

Nesting Standpoint::nesting_of(ScopeId scope, ContextId context) const {
  Nesting nesting;
  for (int depth = 0; depth < max_caller_depth; ++depth) {
    for (; scope != no_id<ScopeId>; scope = program_.scopes[scope].parent) {
      nesting.push_back(program_.scopes[scope].rule);
    }
    if (!is_stored(context)) {
      break;
    }
    const std::span<const Waiter> waiters = contexts_.waiters(context);
    const auto caller = std::find_if(waiters.begin(), waiters.end(), [](const Waiter& waiter) {
      return !is_local(waiter.item.context);
    });
    if (caller == waiters.end()) {
      break;
    }
    scope = program_.origins[caller->item.point.state].scope;
    context = caller->item.context;
  }
  return nesting;
}

bool Standpoint::was_jumped_to(ScopeId scope, const Item& item) const {
  return std::any_of(program_.procedures.begin(), program_.procedures.end(),
                     [&](const Procedure& procedure) {
                       return procedure.rule == program_.scopes[scope].rule &&
                              std::binary_search(items_.begin(), items_.end(),
                                                 Item{{procedure.entry, 0}, item.context});
                     });
}

} // namespace abnf
