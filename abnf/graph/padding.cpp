#include <abnf/graph/padding.hpp>

#include <abnf/text/unicode.hpp>

#include <algorithm>

namespace abnf {
namespace {

constexpr std::size_t many_uses = 4;

bool overlaps(const Expr& range, std::uint64_t first, std::uint64_t last) {
  return range.min <= last && first <= range.max;
}

bool can_be_blank(const Expr& leaf) {
  return leaf.kind == ExprKind::range
             ? overlaps(leaf, '\t', '\r') || overlaps(leaf, ' ', ' ')
             : leaf.kind == ExprKind::string && std::ranges::all_of(leaf.text, is_white<char32_t>);
}

bool can_be_visible(const Expr& leaf) {
  return leaf.kind == ExprKind::range ? leaf.min < '\t' || leaf.max > '\r' : !can_be_blank(leaf);
}

bool can_begin_word(const Expr& leaf) {
  return leaf.kind == ExprKind::range
             ? overlaps(leaf, '0', '9') || overlaps(leaf, 'A', 'Z') || overlaps(leaf, 'a', 'z')
             : !leaf.text.empty() && (is_letter(leaf.text.front()) || is_digit(leaf.text.front()));
}

/// Flags the leaves that satisfy `seeds`, and each user of a flagged part that `passes(part,
/// user)`.
template <class Seeds, class Passes>
ExprFlags spread(const RuleGraph& graph, const Users& users, const Seeds& seeds,
                 const Passes& passes) {
  ExprFlags flags(graph.exprs.size(), false);
  std::vector<ExprId> pending;
  for (const ExprId id : graph.exprs.ids()) {
    const Expr& expr = graph.exprs[id];
    if (expr.children.empty() && expr.kind != ExprKind::reference && seeds(expr)) {
      flags[id] = true;
      pending.push_back(id);
    }
  }
  while (!pending.empty()) {
    const ExprId part = pending.back();
    pending.pop_back();
    for (ExprId user = users.first[part]; user != no_id<ExprId>; user = users.next[user]) {
      if (!flags[user] && passes(part, user)) {
        flags[user] = true;
        pending.push_back(user);
      }
    }
  }
  return flags;
}

RuleFlags filler_rules(const RuleGraph& graph, const Users& users) {
  const ExprFlags blank_or_empty = derives_only(graph, can_be_blank);
  ExprFlags follows_blanks(graph.exprs.size(), true);
  IdVector<RuleId, std::size_t> uses(graph.rules.size());
  for (const Expr& expr : graph.exprs) {
    if (expr.kind == ExprKind::reference) {
      ++uses[expr.rule];
    }
    for (std::size_t at = 1; expr.kind == ExprKind::concatenation && at < expr.children.size();
         ++at) {
      const ExprId before = expr.children[at - 1];
      follows_blanks[expr.children[at]] = follows_blanks[before] && blank_or_empty[before];
    }
  }
  const ExprFlags blank = spread(
      graph, users,
      [](const Expr& leaf) {
        return can_be_blank(leaf) && (leaf.kind == ExprKind::range || !leaf.text.empty());
      },
      [&](ExprId, ExprId user) -> bool { return blank_or_empty[user]; });
  const ExprFlags begins_word =
      spread(graph, users, can_begin_word,
             [&](ExprId part, ExprId) -> bool { return follows_blanks[part]; });
  RuleFlags rules(graph.rules.size(), false);
  for (const RuleId id : graph.rules.ids()) {
    const Rule& rule = graph.rules[id];
    rules[id] =
        !begins_word[rule.body] && ((blank[rule.body] && uses[id] >= many_uses) ||
                                    to_lower(rule.name).find("comment") != std::string::npos);
  }
  return rules;
}

} // namespace

ExprFlags filler_exprs(const RuleGraph& graph) {
  const Users users(graph);
  const RuleFlags rules = filler_rules(graph, users);
  ExprFlags flags = spread(graph, users, can_be_visible, [&](ExprId, ExprId user) {
    const Expr& expr = graph.exprs[user];
    return expr.kind != ExprKind::reference || !rules[expr.rule];
  });
  for (const ExprId id : graph.exprs.ids()) {
    const RuleId owner = graph.exprs[id].owner;
    flags[id] =
        !flags[id] || (owner != no_id<RuleId> && rules[owner] && graph.rules[owner].body == id);
  }
  return flags;
}

} // namespace abnf
