#include <abnf/tables/program.hpp>

#include <abnf/text/failure.hpp>

namespace abnf {

StateId Program::add_state(State state, Origin origin, std::span<const Edge> out) {
  constexpr std::size_t max_states = std::size_t{4} << 20U;
  if (states.size() >= max_states) {
    throw Failure(ErrorKind::limit,
                  "the grammar is too large: its automata pass the limit of 4 million states");
  }
  origins.add(origin);
  const StateId id = states.add(state);
  set_edges(id, out);
  return id;
}

void Program::set_edges(StateId id, std::span<const Edge> out) {
  states[id].first_edge = static_cast<std::uint32_t>(edges.size());
  states[id].edge_count = static_cast<std::uint32_t>(out.size());
  edges.insert(edges.end(), out.begin(), out.end());
}

} // namespace abnf
