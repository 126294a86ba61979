#include <abnf/graph/suggestions.hpp>

#include <abnf/text/unicode.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <numeric>

namespace abnf {
namespace {

/// Longer names are compared by this many characters.
constexpr std::size_t longest_key = 63;

/// Case and the choice between `_` and `-` cost nothing.
std::string key_of(std::string_view name) {
  std::string key = to_lower(name.substr(0, longest_key));
  std::ranges::replace(key, '_', '-');
  return key;
}

/// Insertions, deletions, replacements and swaps of neighbours.
std::size_t edit_distance(std::string_view from, std::string_view to) {
  std::array<std::array<std::size_t, longest_key + 1>, 3> rows;
  std::iota(rows[0].begin(), rows[0].end(), std::size_t{0});
  for (std::size_t i = 1; i <= from.size(); ++i) {
    auto& row = rows[i % 3];
    const auto& above = rows[(i - 1) % 3];
    row[0] = i;
    for (std::size_t j = 1; j <= to.size(); ++j) {
      const std::size_t replaced = above[j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1);
      row[j] = std::min({above[j] + 1, row[j - 1] + 1, replaced});
      if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1]) {
        row[j] = std::min(row[j], rows[(i - 2) % 3][j - 2] + 1);
      }
    }
  }
  return rows[from.size() % 3][to.size()];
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
