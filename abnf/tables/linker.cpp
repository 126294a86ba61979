#include <abnf/graph/digraph.hpp>
#include <abnf/tables/linker.hpp>

namespace abnf {
namespace {

/// Calls between procedures, with the state that makes each.
struct Calls {
  Digraph graph;
  std::vector<StateId> sites;

  void add(ProcedureId from, ProcedureId to, StateId site) {
    graph.arcs.push_back({index_of(from), index_of(to)});
    sites.push_back(site);
  }
};

Calls tail_calls(const Program& program) {
  Calls calls{{program.procedures.size(), {}}, {}};
  for (const StateId id : program.states.ids()) {
    const State& state = program.states[id];
    if (state.op != Op::resume || state.loop != no_id<LoopId>) {
      continue;
    }
    const State& next = program.states[program.edges[state.first_edge].target];
    // Telling a cycle from a legal derivation takes a frame for each call.
    if (next.op == Op::exit && !program.procedures[next.procedure].cyclic &&
        !program.procedures[state.procedure].cyclic) {
      calls.add(next.procedure, state.procedure, Program::call_of({id, 0}).state);
    }
  }
  return calls;
}

/// Only a cycle of tail calls can make a chain of completions grow. Other calls stay calls, so that
/// callers share their callee's items.
void make_jumps(Program& program) {
  const Calls calls = tail_calls(program);
  const Components families = strong_components(calls.graph);
  for (const ProcedureId id : program.procedures.ids()) {
    program.procedures[id].family = families.component[index_of(id)];
    program.procedures[id].jumps = families.on_cycle[index_of(id)];
  }
  for (std::size_t index = 0; index < calls.sites.size(); ++index) {
    const Arc arc = calls.graph.arcs[index];
    if (families.component[arc.from] == families.component[arc.to]) {
      State& site = program.states[calls.sites[index]];
      site.op = Op::jump;
      site.first_edge = static_cast<std::uint32_t>(program.edges.size());
      site.edge_count = 1;
      program.edges.push_back({program.procedures[site.procedure].entry});
    }
  }
}

/// The calls and jumps that a procedure can make before it has taken any input.
Calls leading_calls(const Program& program) {
  Calls calls{{program.procedures.size(), {}}, {}};
  IdVector<StateId, bool> seen(program.states.size(), false);
  std::vector<StateId> pending;
  const auto visit = [&](StateId id) {
    if (!seen[id]) {
      seen[id] = true;
      pending.push_back(id);
    }
  };
  for (const ProcedureId procedure : program.procedures.ids()) {
    visit(program.procedures[procedure].entry);
    while (!pending.empty()) {
      const StateId id = pending.back();
      pending.pop_back();
      const State& state = program.states[id];
      if (state.op == Op::call || state.op == Op::jump) {
        calls.add(procedure, state.procedure, id);
        if (state.op == Op::call && program.procedures[state.procedure].nullable) {
          visit(Program::resume_of({id, 0}).state);
        }
      } else if (state.op != Op::scan) {
        for (const Edge& edge : program.edges_of(state)) {
          visit(edge.target);
        }
      }
    }
  }
  return calls;
}

void group_predictions(Program& program) {
  const Calls calls = leading_calls(program);
  const Components groups = strong_components(calls.graph);
  for (const ProcedureId id : program.procedures.ids()) {
    program.procedures[id].prediction_group = groups.component[index_of(id)];
  }
  for (std::size_t index = 0; index < calls.sites.size(); ++index) {
    const Arc arc = calls.graph.arcs[index];
    program.states[calls.sites[index]].nests =
        groups.component[arc.from] == groups.component[arc.to];
  }
}

} // namespace

void link(Program& program) {
  make_jumps(program);
  group_predictions(program);
}

} // namespace abnf
