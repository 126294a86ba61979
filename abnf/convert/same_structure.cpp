#include <abnf/convert/same_structure.hpp>

#include <abnf/text/unicode.hpp>

#include <algorithm>
#include <set>

namespace abnf {
namespace {

class StructureWalk {
public:
  StructureWalk(const RuleGraph& old_graph, const RuleGraph& new_graph)
      : old_(old_graph), new_(new_graph) {}

  bool run(RuleId old_rule, RuleId new_rule) {
    has_tokens_ = old_.has_two_levels(old_rule);
    if (has_tokens_ != new_.has_two_levels(new_rule)) {
      return false;
    }
    assume(old_rule, new_rule);
    if (has_tokens_) {
      assume(*old_.directives.token, *new_.directives.token);
    }
    bool is_same = !has_tokens_ || assume_all(old_.directives.skips, new_.directives.skips);
    while (is_same && !pending_.empty()) {
      const auto [one, other] = pending_.back();
      pending_.pop_back();
      is_same =
          same_directives(one, other) && same_exprs(old_.rules[one].body, new_.rules[other].body);
    }
    return is_same && is_one_to_one();
  }

private:
  void assume(RuleId one, RuleId other) {
    if (assumed_.emplace(one, other).second) {
      pending_.emplace_back(one, other);
    }
  }

  bool assume_all(const std::vector<RuleId>& ones, const std::vector<RuleId>& others) {
    for (std::size_t at = 0; at < std::min(ones.size(), others.size()); ++at) {
      assume(ones[at], others[at]);
    }
    return ones.size() == others.size();
  }

  [[nodiscard]] std::vector<RuleId> excluded(const RuleGraph& graph, RuleId rule) const {
    std::vector<RuleId> rules;
    for (const Exclusion& exclusion : graph.directives.exclusions) {
      rules.insert(rules.end(), has_tokens_ && exclusion.rule == rule ? 1 : 0, exclusion.barred);
    }
    return rules;
  }

  static std::vector<RuleId> forbidden(const RuleGraph& graph, RuleId rule) {
    std::vector<RuleId> rules;
    for (const auto& [place, barred] : graph.directives.prohibitions) {
      rules.insert(rules.end(), barred.begin(), place == rule ? barred.end() : barred.begin());
    }
    return rules;
  }

  bool same_directives(RuleId one, RuleId other) {
    const auto is_longest = [](const RuleGraph& graph, RuleId rule) {
      return std::ranges::count(graph.directives.longest, rule) > 0;
    };
    has_ban_ = has_ban_ || !forbidden(old_, one).empty();
    return is_longest(old_, one) == is_longest(new_, other) &&
           (!has_tokens_ || old_.has_two_levels(one) == new_.has_two_levels(other)) &&
           assume_all(excluded(old_, one), excluded(new_, other)) &&
           assume_all(forbidden(old_, one), forbidden(new_, other));
  }

  /// A ban is on a rule, and not on others that look like it.
  [[nodiscard]] bool is_one_to_one() const {
    std::set<RuleId> ones;
    std::set<RuleId> others;
    return !has_ban_ || std::ranges::all_of(assumed_, [&](const auto& pair) {
      return ones.insert(pair.first).second && others.insert(pair.second).second;
    });
  }

  bool same_exprs(ExprId old_id, ExprId new_id) {
    const Expr& one = old_.exprs[old_id];
    const Expr& other = new_.exprs[new_id];
    if (one.kind != other.kind || one.min != other.min || one.max != other.max ||
        one.text != other.text || one.ignores_case != other.ignores_case) {
      return false;
    }
    if (one.kind == ExprKind::reference) {
      assume(one.rule, other.rule);
    }
    if (one.kind == ExprKind::prose || one.kind == ExprKind::broken) {
      return gist_of(one) == gist_of(other);
    }
    return std::ranges::equal(one.children, other.children,
                              [&](ExprId left, ExprId right) { return same_exprs(left, right); });
  }

  const RuleGraph& old_;
  const RuleGraph& new_;
  bool has_tokens_ = false;
  bool has_ban_ = false;
  std::set<std::pair<RuleId, RuleId>> assumed_;
  std::vector<std::pair<RuleId, RuleId>> pending_;
};

} // namespace

std::string gist_of(const Expr& prose) {
  std::string gist;
  for (const std::string_view word : split_words(prose.location.text(), "<> \t\r\n")) {
    gist.append(gist.empty() ? "" : " ") += to_lower(word);
  }
  const std::size_t comma = gist.find(',');
  const bool is_pointer = comma < gist.find(' ') && gist.find('[') != std::string::npos;
  return is_pointer ? gist.substr(0, comma) : gist;
}

bool have_same_structure(const RuleGraph& old_graph, RuleId old_rule, const RuleGraph& new_graph,
                         RuleId new_rule) {
  return StructureWalk(old_graph, new_graph).run(old_rule, new_rule);
}

} // namespace abnf
