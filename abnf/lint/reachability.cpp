// Rules that no text comes out of, and rules that no text goes through.
#include <abnf/graph/start_rule.hpp>
#include <abnf/lint/checks.hpp>
#include <abnf/syntax/built_in_rules.hpp>

#include <fmt/core.h>

namespace abnf::checks {
namespace {

/// More unused rules than this are a specification's entry points, or a library's stock.
constexpr std::size_t max_strays = 2;
constexpr std::size_t max_strays_of_named_start = 5;

void report_unproductive(LintContext& lint) {
  const RuleGraph& graph = lint.graph();
  const RuleFlags endless = endless_rules(graph);
  Digraph stuck = reference_digraph(graph);
  std::erase_if(stuck.arcs, [&](Arc arc) {
    return !endless[id_at<RuleId>(arc.from)] || !endless[id_at<RuleId>(arc.to)];
  });
  const std::vector<std::uint32_t> cycle = strong_components(stuck).component;
  std::set<std::uint32_t> blamed;
  for (const RuleId rule : lint.rules()) {
    if (endless[rule] && blamed.insert(cycle[index_of(rule)]).second) {
      lint.report(
          rule,
          fmt::format("\"{}\" can match no finite text: every way through it needs the rule again",
                      lint.name(rule)));
    }
  }
}

std::optional<RuleId> start_rule(const LintContext& lint) {
  if (const std::string& name = lint.options().load.start_rule; !name.empty()) {
    return lint.graph().find(name);
  }
  return default_start_rule(lint.graph());
}

void report_unused(LintContext& lint) {
  const RuleGraph& graph = lint.graph();
  const std::optional<RuleId> start = start_rule(lint);
  if (!start) {
    return;
  }
  Digraph references = reference_digraph(graph);
  std::vector<RuleId> roots = graph.directives.lexer_rules();
  roots.push_back(*start);
  const RuleFlags is_used = reachable_rules(references, roots);
  std::vector<bool> is_candidate(graph.rules.size());
  for (const RuleId rule : lint.rules()) {
    // Specifications often copy the whole list of core rules.
    is_candidate[index_of(rule)] = !is_used[rule] && !is_core_rule(lint.name(rule));
  }
  std::erase_if(references.arcs,
                [&](Arc arc) { return !is_candidate[arc.from] || !is_candidate[arc.to]; });
  const std::vector<std::uint32_t> group = strong_components(references).component;
  std::vector<bool> is_explained(graph.rules.size());
  std::vector<bool> leads_on(graph.rules.size());
  for (const Arc arc : references.arcs) {
    is_explained[group[arc.to]] = is_explained[group[arc.to]] || group[arc.from] != group[arc.to];
    leads_on[arc.from] = leads_on[arc.from] || arc.from != arc.to;
  }
  std::vector<RuleId> unused;
  for (const RuleId rule : lint.rules()) {
    if (const Vertex vertex = index_of(rule);
        is_candidate[vertex] && !is_explained[group[vertex]]) {
      is_explained[group[vertex]] = true;
      unused.push_back(rule);
    }
  }
  std::erase_if(unused, [&](RuleId rule) { return lint.is_allowed(rule); });
  const bool is_guessed = lint.options().load.start_rule.empty() && !graph.directives.start;
  const bool are_many = unused.size() > (is_guessed ? max_strays : max_strays_of_named_start);
  for (const RuleId rule : unused) {
    lint.report(rule,
                fmt::format("the start rule \"{}\" does not reach \"{}\"{}", lint.name(*start),
                            lint.name(rule),
                            leads_on[index_of(rule)] ? " or the rules under it" : ""),
                !are_many    ? ""
                : is_guessed ? "the start rule is a guess, and these may be entry points too"
                             : "it does not reach these either");
  }
}

} // namespace

const Check unproductive_rule{
    {"unproductive-rule", Severity::error, true, "A rule that can match no finite text.",
     "Its recursion has no way out. The rules that merely use it are not reported.",
     "list = DIGIT \",\" list\n"},
    report_unproductive};

const Check unused_rule{
    {"unused-rule", Severity::warning, true, "A rule that the start rule does not reach.",
     "Often another rule names the wrong thing in its place. Only the root of each unused group is "
     "reported, and not copies of core rules or imported rules. If it is a second entry point, put "
     ";@allow unused-rule above it. More than two are one finding, or more than five where the "
     "start rule is named.",
     "sum = term \"+\" term\nterm = 1*DIGIT\nfactor = 1*ALPHA\n"},
    report_unused};

} // namespace abnf::checks
