#include <abnf/graph/suggestions.hpp>

#include <abnf/text/wording.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace abnf {
namespace {

/// Case and the choice between `_` and `-` cost nothing.
std::string key_of(std::string_view name) {
  std::string key = to_lower(name.substr(0, max_compared_length));
  std::ranges::replace(key, '_', '-');
  return key;
}

} // namespace

Suggester::Suggester(const RuleGraph& graph) : graph_(graph) {
  for (const auto& [name, rule] : graph.names) {
    known_.push_back({key_of(name), rule});
  }
  std::ranges::sort(known_, {}, &Known::rule);
}

std::optional<RuleId> Suggester::nearest(std::string_view key) {
  std::optional<RuleId> best;
  std::size_t too_far = std::min<std::size_t>(key.size() / 3, 3) + 1;
  for (const Known& known : known_) {
    if (budget_ == 0) {
      break;
    }
    const bool is_near_in_length =
        known.key.size() < key.size() + too_far && key.size() < known.key.size() + too_far;
    budget_ -= std::min(budget_, is_near_in_length ? 1 + key.size() * known.key.size() : 1);
    const std::size_t distance = is_near_in_length ? edit_distance(key, known.key) : too_far;
    if (distance < too_far) {
      too_far = distance;
      best = known.rule;
    }
  }
  return best;
}

std::optional<RuleId> Suggester::suggestion_for(std::string_view name) {
  const auto [answer, is_new] = answers_.try_emplace(key_of(name));
  if (is_new) {
    answer->second = nearest(answer->first);
  }
  return answer->second;
}

std::string Suggester::no_such_rule(std::string_view name) {
  const std::optional<RuleId> rule = suggestion_for(name);
  return "no rule named " + quote_text(name) +
         (rule ? fmt::format("; did you mean \"{}\"?", graph_.rules[*rule].name) : "");
}

} // namespace abnf
