// Short texts of each rule go to the engine. Where it has two derivations, the innermost rule that
// holds their whole difference is to blame, and its part of the text is the witness.
#include <abnf/lint/checks.hpp>
#include <abnf/lint/witness_search.hpp>
#include <abnf/syntax/built_in_rules.hpp>
#include <abnf/text/notes.hpp>
#include <abnf/text/unicode.hpp>

#include <fmt/format.h>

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

/// `alike` are the other rules in which the same rules overlap.
void report(LintContext& lint, RuleId rule, const Kinds& kinds, std::span<const RuleId> alike) {
  const std::string& text = kinds.front()->second.text;
  Finding& finding =
      lint.report(rule, fmt::format("\"{}\" is ambiguous: it matches {} in more than one way",
                                    lint.name(rule), quote_text(text)));
  finding.witness = text;
  for (const auto* kind : kinds) {
    if (kind != kinds.front()) {
      add_note(finding.diagnostic,
               fmt::format("in another way, so is {}", quote_text(kind->second.text)));
    }
    add_readings(finding.diagnostic, kind->second.ambiguity);
  }
  if (!alike.empty()) {
    std::vector<std::string_view> names;
    std::ranges::transform(alike, std::back_inserter(names),
                           [&](RuleId other) -> std::string_view { return lint.name(other); });
    add_note(finding.diagnostic,
             fmt::format("the same rules overlap in {}", fmt::join(names, ", ")));
  }
}

/// Where the same rules overlap in many, as `operand operand` may, that is one slip.
void report_by_cause(LintContext& lint, const std::map<RuleId, Witnesses>& found) {
  constexpr std::size_t many = 3;
  std::map<std::vector<RuleId>, std::vector<RuleId>> by_parts;
  for (const auto& [rule, witnesses] : found) {
    by_parts[distinct_kinds(witnesses).front()->first].push_back(rule);
  }
  for (const auto& [parts, rules] : by_parts) {
    const bool is_one_slip = rules.size() >= many && std::ranges::any_of(parts, [&](RuleId part) {
                               return !is_core_rule(lint.name(part));
                             });
    for (const RuleId rule : std::span(rules).first(is_one_slip ? 1 : rules.size())) {
      report(lint, rule, distinct_kinds(found.at(rule)),
             std::span(rules).subspan(is_one_slip ? 1 : rules.size()));
    }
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
     "confirmed by the parser, and blames the innermost rule. The search is bounded, so silence is "
     "no proof that a grammar is unambiguous.",
     "sum = sum \"+\" sum / DIGIT\n"},
    report_ambiguities};

} // namespace abnf::checks
