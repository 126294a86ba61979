#include <abnf/match/explain/other_rules.hpp>

#include <abnf/graph/start_rule.hpp>
#include <abnf/syntax/built_in_rules.hpp>
#include <abnf/text/wording.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace abnf {
namespace {

constexpr std::size_t max_tried_rules = 4000;
constexpr std::size_t max_named_rules = 3;
/// A part of the grammar that matches this takes any text, and its match shows nothing.
constexpr std::string_view jumble = "a, [1 b";
constexpr std::uint64_t max_work = 30'000'000;
constexpr std::uint64_t max_work_per_rule = 1'000'000;

} // namespace

OtherRules::OtherRules(const Matcher& matcher)
    : graph_(matcher.shared_graph()), start_(matcher.start()), entries_(entry_rules(*graph_)) {
  std::erase(entries_, start_);
  options_.encoding = matcher.encoding();
  options_.limits = matcher.limits();
  options_.input_start = matcher.input_start();
  options_.free_work = max_work_per_rule;
  std::vector<RuleId> faulty;
  for (const Fault& fault : graph_->faults) {
    faulty.insert(faulty.end(), fault.blocks && fault.rule != no_id<RuleId> ? 1 : 0, fault.rule);
  }
  const RuleFlags is_unusable = users_of(*graph_, faulty);
  for (const RuleId id : graph_->rules.ids()) {
    const Rule& rule = graph_->rules[id];
    if (rule.is_own() && id != start_ && !is_unusable[id] && !is_core_rule(rule.name) &&
        graph_->find(rule.name) == id && rules_.size() < max_tried_rules) {
      rules_.push_back(id);
    }
  }
}

std::vector<std::string> OtherRules::outermost(std::vector<RuleId> rules) const {
  const Digraph references = reference_digraph(*graph_);
  // Many rules match a short word, and a few are enough to choose from.
  rules.resize(std::min<std::size_t>(rules.size(), 64));
  std::vector<std::pair<std::ptrdiff_t, RuleId>> ranked;
  ranked.reserve(rules.size());
  for (const RuleId rule : rules) {
    ranked.emplace_back(-std::ranges::count(reachable_rules(references, std::array{rule}), true),
                        rule);
  }
  std::ranges::sort(ranked);
  std::vector<RuleId> chosen;
  for (const auto& [reach, rule] : ranked) {
    if (chosen.size() < max_named_rules && !reachable_rules(references, chosen)[rule]) {
      chosen.push_back(rule);
    }
  }
  std::ranges::sort(chosen);
  std::vector<std::string> names;
  std::ranges::transform(chosen, std::back_inserter(names),
                         [&](RuleId rule) { return graph_->rules[rule].name; });
  return names;
}

OtherRules::Advice OtherRules::advice_for(std::string_view text, std::size_t reached) {
  // The only entry point is a good guess, unless the text does not even begin as it does.
  if (rules_.empty() || text.empty() || (entries_.empty() && reached > 0)) {
    return {};
  }
  if (!probe_) {
    probe_.emplace(graph_, rules_, options_);
  }
  std::vector<RuleId> matching;
  std::vector<RuleId> furthest;
  const std::uint64_t last_work = probe_->work_done() + max_work + text.size();
  for (auto rule = rules_.begin(); rule != rules_.end() && probe_->work_done() < last_work;
       ++rule) {
    Matcher& matcher = probe_->at(*rule);
    if (matcher.matches(text)) {
      if (std::ranges::binary_search(entries_, *rule) || !matcher.matches(jumble)) {
        matching.push_back(*rule);
      }
    } else if (matcher.settled_offset() > reached && std::ranges::binary_search(entries_, *rule)) {
      reached = static_cast<std::size_t>(matcher.settled_offset());
      furthest = {*rule};
    }
  }
  const std::string guess =
      fmt::format("the start rule {} was guessed", graph_->rules[start_].name);
  if (const std::vector<std::string> names = outermost(matching.empty() ? furthest : matching);
      !names.empty()) {
    return {fmt::format("{}; this {} {} (-r {})", guess,
                        matching.empty() ? "gets further as" : "matches", list_of(names, "and"),
                        names.front()),
            !matching.empty()};
  }
  return {entries_.empty() ? ""
                           : fmt::format("{}, among {} that no other rule uses; -r chooses one",
                                         guess, entries_.size() + 1)};
}

} // namespace abnf
