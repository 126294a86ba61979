#include <abnf/convert/backtracking.hpp>

#include <abnf/convert/paths.hpp>

#include <algorithm>
#include <set>

namespace abnf {
namespace {

/// Fewer rounds cost a constant factor.
constexpr std::uint64_t least_rounds = 12;
constexpr std::size_t max_pairs = 60'000;
constexpr std::size_t max_states = 120;
/// Calls are followed until this many more characters are needed to end them.
constexpr std::uint64_t max_owed = 4;

/// True also where that would take too long to find out.
bool may_be_ambiguous(Paths& paths, Terms& terms, TermId loop) {
  using Pair = std::pair<PathId, PathId>;
  const PathId start = paths.start(loop);
  Budget& budget = terms.budget();
  const std::uint64_t most_owed =
      terms[loop].has_call ? paths.shortest(start) + max_owed : unbounded;
  std::set<Pair> seen{{start, start}};
  for (std::vector<Pair> pending{{start, start}}; !pending.empty();) {
    const auto [first, second] = pending.back();
    pending.pop_back();
    if (seen.size() > max_pairs || paths.heads(first).is_ambiguous) {
      return true;
    }
    for (const PathId one : paths.heads(first).paths) {
      for (const PathId other : paths.heads(second).paths) {
        budget.spend(2);
        const bool overlap = one != Paths::end && other != Paths::end &&
                             !intersect(paths.values(one), paths.values(other)).empty();
        const bool meet =
            one == other ? first != second : overlap && paths.after(one) == paths.after(other);
        if (meet) {
          return true;
        }
        // Two ways into one nesting take twice the work at each level, even if one of them fails.
        if (overlap && one != other &&
            std::min(paths.shortest(one), paths.shortest(other)) >= most_owed) {
          return true;
        }
        if (const Pair next = std::minmax({paths.after(one), paths.after(other)});
            overlap &&
            std::max(paths.shortest(next.first), paths.shortest(next.second)) <= most_owed &&
            seen.insert(next).second) {
          pending.push_back(next);
        }
      }
    }
  }
  return false;
}

bool has_parts(const Term& term) {
  return !term.parts.empty();
}

bool is_risky(Terms& terms, Paths& paths, TermId loop) {
  const Term& term = terms[loop];
  if (term.kind != TermKind::repeat || term.max < 3 || term.rounds < least_rounds) {
    return false;
  }
  // A star has far fewer states than a count, but is simplified where its body repeats.
  const TermId open = terms.star(term.parts.front());
  return may_be_ambiguous(paths, terms, terms[open].parts == term.parts ? open : loop);
}

struct State {
  bool accepts = false;
  std::map<std::size_t, ValueSet> arcs;

  auto operator<=>(const State&) const = default;
};

void add_arc(State& from, std::size_t to, const ValueSet& values) {
  ValueSet& all = from.arcs[to];
  all.insert(all.end(), values.begin(), values.end());
  all = normalise(std::move(all));
}

/// The start is first. Empty if there are too many.
std::vector<State> automaton_of(Paths& paths, TermId term) {
  const PathId start = paths.start(term);
  std::vector<StateSetId> found{paths.state_of({&start, 1})};
  std::vector<State> states;
  while (states.size() < found.size() && found.size() <= max_states) {
    const StateSetId next = found[states.size()];
    State& state = states.emplace_back(State{paths.holds(next, Paths::end), {}});
    for (const Paths::Step& step : paths.steps(next)) {
      const auto index =
          static_cast<std::size_t>(std::ranges::find(found, step.next) - found.begin());
      found.resize(std::max(found.size(), index + 1), step.next);
      add_arc(state, index, step.values);
    }
  }
  return states.size() < found.size() ? std::vector<State>() : states;
}

/// Moore's refinement: states stay together while they lead to the same blocks.
std::vector<State> minimised(const std::vector<State>& states) {
  std::vector<std::size_t> blocks(states.size());
  for (std::size_t count = 0;;) {
    std::map<State, std::size_t> numbers;
    std::vector<State> merged;
    std::vector<std::size_t> next;
    for (const State& state : states) {
      State seen{state.accepts, {}};
      for (const auto& [to, values] : state.arcs) {
        add_arc(seen, blocks[to], values);
      }
      next.push_back(numbers.try_emplace(seen, merged.size()).first->second);
      merged.resize(numbers.size(), seen);
    }
    if (std::exchange(count, merged.size()) == merged.size()) {
      return merged;
    }
    blocks = std::move(next);
  }
}

/// Takes out one state after another, that with the fewest ways through it first.
std::optional<TermId> term_of(Terms& terms, const std::vector<State>& states,
                              std::uint64_t max_size) {
  const std::size_t outside = states.size();
  std::vector<TermList> ways(outside + 1, TermList(outside + 1, Terms::nothing));
  std::set<std::size_t> left;
  ways[outside][0] = Terms::empty;
  for (std::size_t from = 0; from < outside; ++from) {
    left.insert(from);
    ways[from][outside] = states[from].accepts ? Terms::empty : Terms::nothing;
    for (const auto& [to, values] : states[from].arcs) {
      ways[from][to] = terms.set(values);
    }
  }
  const auto traffic = [&](std::size_t state) {
    return std::ranges::count_if(ways,
                                 [&](const TermList& row) {
                                   return &row != &ways[state] && row[state] != Terms::nothing;
                                 }) *
           std::ranges::count_if(ways[state], [](TermId way) { return way != Terms::nothing; });
  };
  while (!left.empty()) {
    const std::size_t gone = left.extract(std::ranges::min_element(left, {}, traffic)).value();
    const TermList out = std::exchange(ways[gone], TermList(outside + 1, Terms::nothing));
    for (TermList& row : ways) {
      const TermId in =
          terms.sequence({std::exchange(row[gone], Terms::nothing), terms.star(out[gone])});
      for (std::size_t to = 0; to <= outside && in != Terms::nothing; ++to) {
        row[to] = to == gone ? row[to] : terms.choice({row[to], terms.sequence({in, out[to]})});
        if (terms[row[to]].size > max_size) {
          return std::nullopt;
        }
      }
    }
  }
  return ways[outside][outside];
}

} // namespace

Tamed tame_loops(Terms& terms, TermId id) {
  std::vector<SymbolId> called;
  const auto tame = [&](TermId whole) {
    Paths paths(terms);
    return terms.rewritten(
        whole, [](const Term& term) { return has_parts(term) || term.has_call; },
        [&](TermId loop) {
          const Term& term = terms[loop];
          called.insert(
              called.end(),
              term.kind == TermKind::call && std::ranges::count(called, term.symbol) == 0 ? 1 : 0,
              term.symbol);
          const std::vector<State> states =
              !term.has_capture && !term.has_call && is_risky(terms, paths, loop)
                  ? automaton_of(paths, loop)
                  : std::vector<State>();
          return states.empty()
                     ? loop
                     : term_of(terms, minimised(states), 4 * term.size + 200).value_or(loop);
        });
  };
  Tamed tamed{tame(id), std::nullopt};
  // It grows as it is read.
  for (std::size_t next = 0; next < called.size();) {
    Symbol& symbol = terms.symbol(called[next++]);
    symbol.body = tame(symbol.body);
  }
  Paths paths(terms);
  terms.rewritten(tamed.term, has_parts, [&](TermId loop) {
    tamed.risk = !tamed.risk && is_risky(terms, paths, loop) ? loop : tamed.risk;
    return loop;
  });
  // A recursion is a loop too.
  for (const SymbolId symbol : called) {
    const TermId body = terms.symbol(symbol).body;
    tamed.risk = !tamed.risk && may_be_ambiguous(paths, terms, body) ? body : tamed.risk;
  }
  return tamed;
}

} // namespace abnf
