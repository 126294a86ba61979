// Only a strong component that nothing else refers to can win, and most grammars have few. Where
// there are thousands, a search from each would be quadratic, so they are tried in the order of an
// upper bound on their reach, 64 to a pass, until no bound beats the best count.
#include <abnf/graph/start_rule.hpp>

#include <abnf/graph/analysis.hpp>
#include <abnf/graph/digraph.hpp>
#include <abnf/syntax/built_in_rules.hpp>

#include <algorithm>
#include <array>
#include <span>
#include <tuple>

namespace abnf {
namespace {

using Lanes = std::uint64_t;
constexpr std::size_t lane_count = 64;

struct Candidate {
  RuleId rule = no_id<RuleId>;
  Vertex component = 0;
  /// An upper bound until it has been counted.
  std::size_t reach = 0;
};

bool beats(const Candidate& one, const Candidate& other) {
  return std::tie(other.reach, one.rule) < std::tie(one.reach, other.rule);
}

/// The strong components of the user's own rules.
struct Condensation {
  /// Distinct, and sorted so that the arcs into a component come before those out of it.
  std::vector<Arc> arcs;
  std::vector<std::size_t> sizes;
  std::vector<RuleId> first_rules;
};

Condensation condense(const RuleGraph& graph) {
  const auto is_own = [&](Vertex rule) { return graph.rules[id_at<RuleId>(rule)].is_own(); };
  const Digraph references = reference_digraph(graph);
  const std::vector<Vertex> component = strong_components(references).component;
  Condensation result{
      {}, std::vector<std::size_t>(component.size()), std::vector<RuleId>(component.size())};
  for (Vertex rule = 0; rule < component.size(); ++rule) {
    if (is_own(rule) && result.sizes[component[rule]]++ == 0) {
      result.first_rules[component[rule]] = id_at<RuleId>(rule);
    }
  }
  for (const Arc arc : references.arcs) {
    if (is_own(arc.from) && is_own(arc.to) && component[arc.from] != component[arc.to]) {
      result.arcs.push_back({component[arc.from], component[arc.to]});
    }
  }
  const auto ends = [](Arc arc) { return std::pair(arc.from, arc.to); };
  std::ranges::sort(result.arcs, std::greater(), ends);
  result.arcs.erase(std::ranges::unique(result.arcs, {}, ends).begin(), result.arcs.end());
  return result;
}

std::vector<Candidate> bounded_candidates(const Condensation& graph) {
  std::vector<bool> is_used(graph.sizes.size());
  std::size_t used_rules = 0;
  for (const Arc arc : graph.arcs) {
    used_rules += is_used[arc.to] ? 0 : graph.sizes[arc.to];
    is_used[arc.to] = true;
  }
  std::vector<std::size_t> below(graph.sizes.size());
  for (auto arc = graph.arcs.rbegin(); arc != graph.arcs.rend(); ++arc) {
    below[arc->from] =
        std::min(used_rules, below[arc->from] + graph.sizes[arc->to] + below[arc->to]);
  }
  std::vector<Candidate> candidates;
  for (Vertex component = 0; component < graph.sizes.size(); ++component) {
    if (graph.sizes[component] > 0 && !is_used[component]) {
      candidates.push_back(
          {graph.first_rules[component], component, graph.sizes[component] + below[component]});
    }
  }
  std::ranges::sort(candidates, beats);
  return candidates;
}

/// Replaces each bound by the true count.
void count_reach(const Condensation& graph, std::span<Candidate> batch) {
  std::vector<Lanes> reached_by(graph.sizes.size());
  for (std::size_t lane = 0; lane < batch.size(); ++lane) {
    reached_by[batch[lane].component] = Lanes{1} << lane;
  }
  for (const Arc arc : graph.arcs) {
    reached_by[arc.to] |= reached_by[arc.from];
  }
  // One binary counter for each lane: `digits[n]` holds bit n of them all.
  std::array<Lanes, 32> digits{};
  for (std::size_t component = 0; component < reached_by.size(); ++component) {
    for (std::size_t rule = 0; rule < graph.sizes[component]; ++rule) {
      Lanes carry = reached_by[component];
      for (std::size_t digit = 0; carry != 0; ++digit) {
        digits[digit] ^= carry;
        carry &= ~digits[digit];
      }
    }
  }
  for (std::size_t lane = 0; lane < batch.size(); ++lane) {
    batch[lane].reach = 0;
    for (std::size_t digit = 0; digit < digits.size(); ++digit) {
      batch[lane].reach |= (digits[digit] >> lane & 1U) << digit;
    }
  }
}

} // namespace

std::vector<RuleId> entry_rules(const RuleGraph& graph) {
  const RuleFlags is_for_lexer = reachable_rules(graph, graph.directives.lexer_rules());
  std::vector<RuleId> rules;
  for (const Candidate& candidate : bounded_candidates(condense(graph))) {
    if (!is_for_lexer[candidate.rule] && !is_core_rule(graph.rules[candidate.rule].name)) {
      rules.push_back(candidate.rule);
    }
  }
  std::ranges::sort(rules);
  return rules;
}

std::optional<RuleId> default_start_rule(const RuleGraph& graph) {
  if (graph.directives.start) {
    return graph.directives.start;
  }
  const Condensation condensation = condense(graph);
  std::vector<Candidate> candidates = bounded_candidates(condensation);
  Candidate best;
  std::span<Candidate> rest = candidates;
  while (!rest.empty() && beats(rest.front(), best)) {
    const std::span<Candidate> batch = rest.first(std::min(rest.size(), lane_count));
    count_reach(condensation, batch);
    best = std::min(best, std::ranges::min(batch, beats), beats);
    rest = rest.subspan(batch.size());
  }
  return candidates.empty() ? std::nullopt : std::optional(best.rule);
}

} // namespace abnf
