// Rules that come back to themselves before they have taken any input.
#include <abnf/lint/checks.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace abnf::checks {
namespace {

constexpr std::size_t max_named_links = 8;

/// Such as `a -> b -> a`: a shortest way from `rule` back to itself.
std::string describe_cycle(const LintContext& lint, const std::multimap<Vertex, Vertex>& arcs,
                           Vertex rule) {
  std::map<Vertex, Vertex> came_from;
  std::vector<Vertex> queue{rule};
  for (std::size_t next = 0; !came_from.contains(rule); ++next) {
    const Vertex from = queue[next];
    for (auto [arc, last] = arcs.equal_range(from); arc != last; ++arc) {
      if (came_from.try_emplace(arc->second, from).second) {
        queue.push_back(arc->second);
      }
    }
  }
  std::vector<Vertex> backwards{came_from[rule]};
  while (backwards.back() != rule) {
    backwards.push_back(came_from[backwards.back()]);
  }
  std::string text;
  for (std::size_t link = 0; link < std::min(backwards.size(), max_named_links); ++link) {
    text += lint.name(id_at<RuleId>(backwards[backwards.size() - 1 - link])) + " -> ";
  }
  return text + (backwards.size() > max_named_links ? "... -> " : "") +
         lint.name(id_at<RuleId>(rule));
}

/// One finding for each strong component of `graph`.
void report_cycles(LintContext& lint, const Digraph& graph, std::string_view claim) {
  const Components components = strong_components(graph);
  std::multimap<Vertex, Vertex> inner;
  for (const Arc arc : graph.arcs) {
    if (components.component[arc.from] == components.component[arc.to]) {
      inner.emplace(arc.from, arc.to);
    }
  }
  std::set<std::uint32_t> said;
  for (const RuleId rule : lint.rules()) {
    if (components.on_cycle[index_of(rule)] &&
        said.insert(components.component[index_of(rule)]).second) {
      lint.report(rule, fmt::format("\"{}\" {}: {}", lint.name(rule), claim,
                                    describe_cycle(lint, inner, index_of(rule))));
    }
  }
}

} // namespace

const Check cyclic_rule{
    {"cyclic-rule", Severity::warning, true, "A rule that can derive just itself.",
     "Whatever it matches, it matches in endlessly many ways, and most parsers loop on it. An "
     "element beside the recursion is probably optional by mistake.",
     "value = *SP value / 1*DIGIT\n"},
    [](LintContext& lint) {
      report_cycles(lint, sole_reference_digraph(lint.graph(), lint.nullable()),
                    "can derive itself without taking any text");
    }};

const Check left_recursion{
    {"left-recursion", Severity::warning, false, "A rule that can begin with itself.",
     "This is sound ABNF, and abnf-run parses it. Recursive-descent and PEG parsers cannot; for "
     "them, write a repetition.",
     "sum = sum \"+\" DIGIT / DIGIT\n"},
    [](LintContext& lint) {
      report_cycles(lint, leading_digraph(lint.graph(), lint.nullable()), "is left-recursive");
    }};

} // namespace abnf::checks
