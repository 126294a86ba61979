// Algorithms on plain directed graphs. Boost.Graph does the work, behind a header that is cheap to
// include. None of them recurses.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace abnf {

using Vertex = std::uint32_t;

struct Arc {
  Vertex from = 0;
  Vertex to = 0;
};

struct Digraph {
  std::size_t vertex_count = 0;
  std::vector<Arc> arcs;
};

struct Components {
  /// Each vertex's strong component. An arc never leads to a component with a higher number.
  std::vector<std::uint32_t> component;
  /// Whether each vertex can reach itself through one arc or more.
  std::vector<bool> on_cycle;
};

[[nodiscard]] Components strong_components(const Digraph& graph);

[[nodiscard]] std::vector<bool> reachable_from(const Digraph& graph, std::span<const Vertex> roots);

struct DepthFirstOrder {
  /// The vertices reached, in the order in which the search left them.
  std::vector<Vertex> post_order;
  /// The targets of back arcs. Every cycle that was reached passes through one.
  std::vector<bool> closes_cycle;
};

/// Searches from each root in turn, taking a vertex's arcs in the order given.
[[nodiscard]] DepthFirstOrder depth_first_order(const Digraph& graph,
                                                std::span<const Vertex> roots);

} // namespace abnf
