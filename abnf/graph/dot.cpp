#include <abnf/graph/dot.hpp>

#include <abnf/graph/analysis.hpp>
#include <abnf/text/unicode.hpp>

#include <set>

namespace abnf {

void print_rule_graph(const RuleGraph& graph, TextWriter& out) {
  const RuleFlags is_shown = rules_of_grammar(graph);
  const auto print_node = [&](Vertex vertex) {
    const auto rule = id_at<RuleId>(vertex);
    // A library's rule may have the name of one of the grammar's.
    const std::string& name = graph.rules[rule].name;
    const Source& file = *graph.rules[rule].location.source;
    write_dot_string(out,
                     escape_text(graph.find(name) == rule ? name : name + " in " + file.name()));
  };
  out << "digraph rules {\n  rankdir=LR;\n  node [shape=box];\n";
  for (const RuleId rule : graph.rules.ids()) {
    if (is_shown[rule]) {
      out << "  ";
      print_node(index_of(rule));
      out << (graph.rules[rule].is_own() ? ";\n" : " [style=dashed];\n");
    }
  }
  std::set<std::pair<Vertex, Vertex>> printed;
  for (const Arc arc : reference_digraph(graph).arcs) {
    if (is_shown[id_at<RuleId>(arc.from)] && printed.emplace(arc.from, arc.to).second) {
      out << "  ";
      print_node(arc.from);
      out << " -> ";
      print_node(arc.to);
      out << ";\n";
    }
  }
  out << "}\n";
}

} // namespace abnf
