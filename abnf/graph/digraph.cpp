#include <abnf/graph/digraph.hpp>

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/depth_first_search.hpp>
#include <boost/graph/strong_components.hpp>

#include <utility>

namespace abnf {
namespace {

using Graph = boost::compressed_sparse_row_graph<boost::directedS, boost::no_property,
                                                 boost::no_property, boost::no_property, Vertex>;

/// The constructor's sort is stable, so a vertex's arcs keep their order.
Graph to_boost(const Digraph& graph) {
  std::vector<std::pair<Vertex, Vertex>> arcs;
  arcs.reserve(graph.arcs.size());
  for (const Arc arc : graph.arcs) {
    arcs.emplace_back(arc.from, arc.to);
  }
  return {boost::edges_are_unsorted_multi_pass, arcs.begin(), arcs.end(),
          static_cast<Vertex>(graph.vertex_count)};
}

template <class T>
auto by_vertex(std::vector<T>& values) {
  return boost::make_iterator_property_map(values.begin(),
                                           boost::typed_identity_property_map<Vertex>());
}

class OrderRecorder : public boost::default_dfs_visitor {
public:
  explicit OrderRecorder(DepthFirstOrder& order) : order_(&order) {}

  void back_edge(Graph::edge_descriptor arc, const Graph& graph) {
    order_->closes_cycle[boost::target(arc, graph)] = true;
  }
  void finish_vertex(Vertex vertex, const Graph& /*graph*/) {
    order_->post_order.push_back(vertex);
  }

private:
  DepthFirstOrder* order_;
};

} // namespace

Components strong_components(const Digraph& graph) {
  Components result{std::vector<std::uint32_t>(graph.vertex_count),
                    std::vector<bool>(graph.vertex_count)};
  if (graph.vertex_count == 0) {
    return result;
  }
  boost::strong_components(to_boost(graph), by_vertex(result.component));
  for (const Arc arc : graph.arcs) {
    if (result.component[arc.from] == result.component[arc.to]) {
      result.on_cycle[arc.from] = true;
    }
  }
  return result;
}

std::vector<bool> reachable_from(const Digraph& graph, std::span<const Vertex> roots) {
  std::vector<bool> reached(graph.vertex_count);
  for (const Vertex vertex : depth_first_order(graph, roots).post_order) {
    reached[vertex] = true;
  }
  return reached;
}

DepthFirstOrder depth_first_order(const Digraph& graph, std::span<const Vertex> roots) {
  const Graph searched = to_boost(graph);
  DepthFirstOrder order{{}, std::vector<bool>(graph.vertex_count)};
  std::vector<boost::default_color_type> colors(graph.vertex_count, boost::white_color);
  for (const Vertex root : roots) {
    if (colors[root] == boost::white_color) {
      boost::depth_first_visit(searched, root, OrderRecorder(order), by_vertex(colors));
    }
  }
  return order;
}

} // namespace abnf
