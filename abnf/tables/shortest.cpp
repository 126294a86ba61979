#include <abnf/tables/shortest.hpp>

#include <abnf/graph/analysis.hpp>

#include <algorithm>
#include <queue>
#include <tuple>

namespace abnf {
namespace {

constexpr std::uint64_t huge = std::uint64_t{1} << 62U;
constexpr std::size_t max_separator_size = 64;
constexpr std::size_t max_exprs_searched_for_space = 256;

} // namespace

std::uint64_t add_sizes(std::uint64_t left, std::uint64_t right) {
  return std::min(left + right, huge);
}

std::uint64_t multiply_sizes(std::uint64_t left, std::uint64_t right) {
  return right != 0 && left > huge / right ? huge : left * right;
}

ShortestTexts::ShortestTexts(const RuleGraph& graph) : graph_(graph), spelling_(graph) {
  measure();
  if (separator_ = find_separator(); !separator_.empty()) {
    measure();
  }
}

bool ShortestTexts::matches_blank(RuleId rule, char32_t blank) const {
  std::vector<ExprId> found{graph_.rules[rule].body};
  for (std::size_t next = 0; next < std::min(found.size(), max_exprs_searched_for_space); ++next) {
    const Expr& expr = graph_.exprs[found[next]];
    if (expr.text == std::u32string(1, blank) ||
        (expr.kind == ExprKind::range && expr.min <= blank && blank <= expr.max)) {
      return true;
    }
    if (expr.kind == ExprKind::reference) {
      found.push_back(graph_.rules[expr.rule].body);
    }
    for (const ExprId child : expr.children) {
      const bool can_be_all =
          expr.kind == ExprKind::concatenation
              ? size(child) == size(found[next])
              : expr.kind == ExprKind::alternation || (expr.min <= 1 && expr.max >= 1);
      found.insert(found.end(), can_be_all ? 1 : 0, child);
    }
  }
  return false;
}

std::string ShortestTexts::find_separator() const {
  std::string shortest;
  for (const RuleId skip : graph_.directives.skips) {
    if (matches_blank(skip, ' ')) {
      return " ";
    }
    if (size(skip) > 0 && size(skip) < (shortest.empty() ? max_separator_size : shortest.size())) {
      shortest.clear();
      append(shortest, graph_.rules[skip].body);
    }
  }
  return shortest;
}

bool ShortestTexts::skips_line_feeds() const {
  return std::ranges::any_of(graph_.directives.skips,
                             [&](RuleId skip) { return matches_blank(skip, '\n'); });
}

std::uint64_t ShortestTexts::own_size(const Expr& expr) const {
  return spelling_.spell(expr).size() + (spelling_.is_token(expr) ? separator_.size() : 0);
}

void ShortestTexts::measure() {
  // Of two ways of one size, the one that is written first wins.
  using Offer = std::tuple<std::uint64_t, ExprId, ExprId>;
  std::priority_queue<Offer, std::vector<Offer>, std::greater<>> offers;
  IdVector<ExprId, std::size_t> missing(graph_.exprs.size());
  IdVector<ExprId, std::uint64_t> sums(graph_.exprs.size());
  sizes_ = IdVector<ExprId, std::uint64_t>(graph_.exprs.size(), impossible);
  best_ = IdVector<ExprId, ExprId>(graph_.exprs.size(), no_id<ExprId>);
  carriers_ = best_;
  for (const ExprId id : graph_.exprs.ids()) {
    const Expr& expr = graph_.exprs[id];
    missing[id] = expr.children.size();
    if (spelling_.can_spell(expr) || (expr.kind == ExprKind::repetition && expr.min == 0)) {
      offers.emplace(own_size(expr), id, no_id<ExprId>);
    }
  }
  const Users users(graph_);
  while (!offers.empty()) {
    const auto [size, id, from] = offers.top();
    offers.pop();
    if (is_possible(id)) {
      continue;
    }
    sizes_[id] = size;
    best_[id] = from;
    carriers_[id] = from != no_id<ExprId> && sizes_[from] == size ? carriers_[from] : id;
    for (ExprId user = users.first[id]; user != no_id<ExprId>; user = users.next[user]) {
      const Expr& expr = graph_.exprs[user];
      if (expr.kind == ExprKind::repetition) {
        offers.emplace(multiply_sizes(size, expr.min), user, id);
      } else if (expr.kind != ExprKind::concatenation) {
        offers.emplace(add_sizes(size, own_size(expr)), user, id);
      } else if (sums[user] = add_sizes(sums[user], size); --missing[user] == 0) {
        offers.emplace(sums[user], user, id);
      }
    }
  }
}

void ShortestTexts::separate(std::string& text, const Expr& expr) const {
  if (!text.empty() && spelling_.is_token(expr)) {
    text += separator_;
  }
}

void ShortestTexts::append(std::string& text, ExprId expr) const {
  std::vector<ExprId> pending{expr};
  while (!pending.empty()) {
    const ExprId id = carriers_[pending.back()];
    pending.pop_back();
    const Expr& part = graph_.exprs[id];
    if (sizes_[id] == 0) {
      continue;
    }
    separate(text, part);
    if (part.kind == ExprKind::concatenation) {
      pending.insert(pending.end(), part.children.rbegin(), part.children.rend());
    } else if (part.kind == ExprKind::repetition) {
      pending.insert(pending.end(), static_cast<std::size_t>(part.min), part.children.front());
    } else if (best_[id] != no_id<ExprId>) {
      pending.push_back(best_[id]);
    } else {
      text += spelling_.spell(part);
    }
  }
}

} // namespace abnf
