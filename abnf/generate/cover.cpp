// Each goal that is still open gets a text along the cheapest path to it, which takes other open
// goals where it passes them. The engine says which rules and alternatives a text really used,
// since a directive may rule out the derivation that was meant. Later rounds try other paths.
#include <abnf/generate/cover.hpp>

#include <abnf/generate/usage.hpp>
#include <abnf/text/notes.hpp>
#include <abnf/text/unicode.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <queue>

namespace abnf {
namespace {

constexpr int max_rounds = 8;
constexpr std::uint64_t max_work = 200'000'000;
constexpr int attempts_per_goal = 12;
constexpr std::uint64_t slack_for_other_goals = 400;

class Coverer {
public:
  Coverer(const std::shared_ptr<const RuleGraph>& graph, RuleId start, TextSource& source,
          const MatchOptions& options)
      : graph_(*graph), start_(start), source_(source), usage_(graph, options),
        budget_(options.limits, max_work), live_(live_exprs(graph_, Encoding::automatic)),
        is_goal_(graph_.exprs.size(), false) {}

  Cover run() && {
    budget_.reset();
    work_counted_ = source_.work_done();
    for (int round = 0; round < max_rounds; ++round) {
      find_paths(round > 0);
      if (round == 0) {
        list_goals();
      }
      for (const auto& [goal, is_count] : goals_) {
        if (is_count ? open_counts_.contains(goal) : is_open_choice(goal.expr)) {
          aim_at(goal, round);
        }
      }
    }
    cover_.out_of_reach = usage_.report("is out of reach").unused;
    for (const Goal goal : open_counts_) {
      const Expr& expr = graph_.exprs[goal.expr];
      if (usage_.is_used(expr.owner)) {
        cover_.out_of_reach.push_back(expr.location.diagnose(
            Severity::note, fmt::format("a count of {} for this repetition in {} is out of reach",
                                        goal.count, quote_text(graph_.rules[expr.owner].name))));
      }
    }
    if (source_.has_refused_size() && !cover_.out_of_reach.empty()) {
      add_note(cover_.out_of_reach.back(),
               "a larger --max-size may bring some of these within reach");
    }
    return std::move(cover_);
  }

private:
  /// Dijkstra's algorithm downwards, on the size that each step adds to a text.
  void find_paths(bool adds_noise) {
    using Offer = std::tuple<std::uint64_t, ExprId, ExprId>;
    std::priority_queue<Offer, std::vector<Offer>, std::greater<>> offers;
    std::vector<RuleId> roots =
        graph_.has_two_levels(start_) ? graph_.directives.skips : std::vector<RuleId>();
    roots.push_back(start_);
    for (const RuleId root : roots) {
      offers.emplace(0, graph_.rules[root].body, graph_.rules[root].body);
    }
    const ShortestTexts& shortest = source_.shortest();
    above_ = IdVector<ExprId, ExprId>(graph_.exprs.size(), no_id<ExprId>);
    order_.clear();
    while (!offers.empty()) {
      const auto [cost, id, from] = offers.top();
      offers.pop();
      if (above_[id] != no_id<ExprId> || !live_[id] || !shortest.is_possible(id)) {
        continue;
      }
      above_[id] = from;
      order_.push_back(id);
      const Expr& expr = graph_.exprs[id];
      if (expr.kind == ExprKind::reference) {
        offers.emplace(add_sizes(cost, adds_noise ? source_.dice().up_to(40) : 0),
                       graph_.rules[expr.rule].body, id);
      }
      for (const ExprId child : expr.children) {
        const bool adds = expr.kind == ExprKind::alternation ||
                          (expr.kind == ExprKind::repetition && expr.min == 0);
        offers.emplace(adds && shortest.is_possible(child)
                           ? add_sizes(cost, shortest.size(child) - shortest.size(id))
                           : cost,
                       child, id);
      }
    }
  }

  /// The furthest first, since the paths to them take nearer ones.
  void list_goals() {
    for (auto id = order_.rbegin(); id != order_.rend(); ++id) {
      const Expr& expr = graph_.exprs[*id];
      if (!graph_.rules[expr.owner].is_own()) {
        continue;
      }
      if (is_rule_body(*id) || graph_.exprs[above_[*id]].kind == ExprKind::alternation) {
        is_goal_[*id] = true;
        goals_.emplace_back(Goal{*id}, false);
      }
      if (expr.kind == ExprKind::repetition && live_[expr.children.front()]) {
        for (const std::uint64_t count : RandomWriter::counts_to_cover(expr)) {
          if (open_counts_.insert({*id, count}).second) {
            goals_.emplace_back(Goal{*id, count}, true);
          }
        }
      }
    }
  }

  [[nodiscard]] bool is_rule_body(ExprId id) const {
    return graph_.rules[graph_.exprs[id].owner].body == id;
  }

  [[nodiscard]] bool is_open_choice(ExprId id) const {
    return is_goal_[id] &&
           !(is_rule_body(id) ? usage_.is_used(graph_.exprs[id].owner) : usage_.is_used(id));
  }

  void aim_at(Goal goal, int round) {
    TextOrder order;
    for (ExprId id = goal.expr; order.path.empty() || id != order.path.back(); id = above_[id]) {
      order.path.push_back(id);
    }
    std::ranges::reverse(order.path);
    const std::uint64_t work = source_.work_done() + usage_.work_done();
    budget_.spend(order.path.size() + work - std::exchange(work_counted_, work));
    order.count_at_goal = goal.count;
    order.slack = round == 0 ? slack_for_other_goals : source_.dice().up_to(40);
    if (round < 2) {
      order.is_wanted = [&](Goal other) {
        return open_counts_.contains(other) || (other.count == 0 && is_open_choice(other.expr));
      };
    }
    std::optional<std::string> text = source_.confirmed(order, attempts_per_goal);
    if (!text) {
      return;
    }
    const std::size_t used_before = usage_.used_count();
    const std::size_t open_before = open_counts_.size();
    usage_.add(start_, *text);
    for (const Goal taken : source_.writer().taken()) {
      open_counts_.erase(taken);
    }
    const bool is_useful = usage_.used_count() > used_before || open_counts_.size() < open_before;
    if (is_useful && texts_.insert(*text).second) {
      cover_.texts.push_back(*std::move(text));
    }
  }

  const RuleGraph& graph_;
  RuleId start_;
  TextSource& source_;
  Usage usage_;
  /// For the whole set.
  Budget budget_;
  std::uint64_t work_counted_ = 0;
  ExprFlags live_;
  ExprFlags is_goal_;
  /// The step before each expression on its path; for a root, itself.
  IdVector<ExprId, ExprId> above_;
  /// The expressions that have a path, the nearest first.
  std::vector<ExprId> order_;
  /// With whether each is a count.
  std::vector<std::pair<Goal, bool>> goals_;
  std::set<Goal> open_counts_;
  std::unordered_set<std::string> texts_;
  Cover cover_;
};

} // namespace

Cover find_cover(const std::shared_ptr<const RuleGraph>& graph, RuleId start, TextSource& source,
                 const Limits& limits) {
  MatchOptions options;
  options.limits = limits;
  return Coverer(graph, start, source, options).run();
}

} // namespace abnf
