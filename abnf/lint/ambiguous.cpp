// Short texts of each rule go to the engine. Where it has two derivations, the innermost rule that
// holds their whole difference is to blame, and its part of the text is the witness.
#include <abnf/lint/checks.hpp>
#include <abnf/lint/overlap.hpp>
#include <abnf/lint/witness_search.hpp>
#include <abnf/text/notes.hpp>
#include <abnf/text/unicode.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace abnf::checks {
namespace {

constexpr std::size_t tried_forks = 3;
constexpr std::size_t max_shown_kinds = 3;
/// After this many witnesses for a rule, its other kinds of ambiguity are not worth the search.
constexpr std::size_t enough_witnesses = 40;

struct Witness {
  std::string text;
  Ambiguity ambiguity;
};

/// By the rules directly inside the blamed one that the two readings differ in.
using Witnesses = std::map<std::vector<RuleId>, Witness>;

/// The rules whose ambiguity has been explained by its cause.
RuleFlags explained_rules(const LintContext& lint) {
  const RuleGraph& graph = lint.graph();
  RuleFlags explained = cyclic_rules(graph, lint.nullable());
  const bool cycles_were_reported = std::ranges::any_of(
      lint.rules(), [&](RuleId rule) { return lint.has_fired(rule, cyclic_rule.info.name); });
  for (const RuleId rule : graph.rules.ids()) {
    explained[rule] = (explained[rule] && cycles_were_reported) || rule == graph.directives.token ||
                      lint.has_fired(rule, nullable_repeat.info.name) ||
                      lint.has_fired(rule, duplicate_alternative.info.name) ||
                      lint.is_allowed(rule);
  }
  return explained;
}

using Kinds = std::vector<const Witnesses::value_type*>;

/// The shortest witness first, and then those that bring in a rule that is new.
Kinds distinct_kinds(const Witnesses& witnesses) {
  Kinds all;
  for (const auto& entry : witnesses) {
    all.push_back(&entry);
  }
  std::ranges::stable_sort(all, {}, [](const auto* entry) { return entry->second.text.size(); });
  Kinds distinct;
  std::set<RuleId> seen;
  for (const auto* kind : all) {
    if (distinct.empty() ||
        (distinct.size() < max_shown_kinds && !std::ranges::includes(seen, kind->first))) {
      distinct.push_back(kind);
      seen.insert(kind->first.begin(), kind->first.end());
    }
  }
  return distinct;
}

void report(LintContext& lint, RuleId rule, const Kinds& kinds, const std::string& cause) {
  const std::string& text = kinds.front()->second.text;
  Finding& finding =
      lint.report(rule,
                  fmt::format("\"{}\" is ambiguous: it matches {} in more than one way",
                              lint.name(rule), quote_text(text)),
                  cause);
  finding.witness = text;
  for (const auto* kind : kinds) {
    if (kind != kinds.front()) {
      add_note(finding.diagnostic,
               fmt::format("in another way, so is {}", quote_text(kind->second.text)));
    }
    add_readings(finding.diagnostic, kind->second.ambiguity);
  }
}

/// A cause that shows in several rules is one finding. What is left of each rule is another.
void report_by_cause(LintContext& lint, const std::map<RuleId, Witnesses>& found) {
  const OverlapCauses causes(lint);
  std::map<std::string, std::map<RuleId, Kinds>> by_cause;
  for (const auto& [rule, witnesses] : found) {
    for (const auto* kind : distinct_kinds(witnesses)) {
      by_cause[causes.cause_of(kind->second.ambiguity)][rule].push_back(kind);
    }
  }
  std::map<RuleId, Kinds> alone;
  for (const auto& [cause, rules] : by_cause) {
    for (const auto& [rule, kinds] : rules) {
      if (cause.empty() || rules.size() == 1) {
        alone[rule].insert(alone[rule].end(), kinds.begin(), kinds.end());
      } else {
        report(lint, rule, kinds, cause);
      }
    }
  }
  for (auto& [rule, kinds] : alone) {
    std::ranges::sort(kinds, {}, [](const auto* kind) {
      return std::pair(kind->second.text.size(), kind->first);
    });
    report(lint, rule, kinds, {});
  }
}

void report_ambiguities(LintContext& lint) {
  const RuleFlags explained = explained_rules(lint);
  WitnessSearch search(lint);
  std::map<RuleId, Witnesses> found;
  IdVector<RuleId, std::size_t> counts(lint.graph().rules.size());
  search.run([&](RuleId rule, const std::string& text) {
    if (explained[rule]) {
      return false;
    }
    for (Ambiguity& ambiguity : search.probe().at(rule).find_ambiguities(text, tried_forks)) {
      // What is inside another rule is found when that rule has its turn.
      if (ambiguity.rule != rule) {
        continue;
      }
      ++counts[rule];
      Witness witness{
          text.substr(ambiguity.match.start, ambiguity.match.end - ambiguity.match.start),
          std::move(ambiguity)};
      const auto [known, is_new] = found[rule].try_emplace(witness.ambiguity.parts, witness);
      if (witness.text.size() < known->second.text.size()) {
        known->second = std::move(witness);
      }
    }
    return counts[rule] < enough_witnesses;
  });
  report_by_cause(lint, found);
}

} // namespace

const Check ambiguous{
    {"ambiguous", Severity::warning, true, "A rule that matches some text in more than one way.",
     "Implementations may read that text differently. The finding has the text and two readings, "
     "confirmed by the parser, and blames the innermost rule. Rules that share a cause are one "
     "finding. The search is bounded, so silence is "
     "no proof that a grammar is unambiguous.",
     "sum = sum \"+\" sum / DIGIT\n"},
    report_ambiguities};

} // namespace abnf::checks
