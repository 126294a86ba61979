#include <tests/support/first_derivation.hpp>

#include <set>
#include <tuple>

namespace abnf::testing {
namespace {

constexpr std::size_t choose_to_iterate = 0;
constexpr std::size_t choose_to_stop = 1;

struct Derivation {
  std::vector<std::size_t> choices;
  NodeRecords nodes;

  Derivation& operator+=(const Derivation& next) {
    choices.insert(choices.end(), next.choices.begin(), next.choices.end());
    nodes.insert(nodes.end(), next.nodes.begin(), next.nodes.end());
    return *this;
  }
};

using MaybeDerivation = std::optional<Derivation>;

struct Stretch {
  std::size_t start;
  std::size_t end;
  /// The rules of the enclosing nodes that have this very span.
  std::set<RuleId> enclosing;

  [[nodiscard]] Stretch part(std::size_t from, std::size_t to) const {
    return from == start && to == end ? *this : Stretch{from, to, {}};
  }
};

MaybeDerivation after_choice(std::size_t choice, const MaybeDerivation& rest) {
  if (!rest) {
    return std::nullopt;
  }
  return Derivation{{choice}, {}} += *rest;
}

class Search {
public:
  Search(const RuleGraph& graph, const NaiveRecogniser& chart) : graph_(graph), chart_(chart) {}

  MaybeDerivation of_rule(RuleId rule, Stretch stretch) {
    if (!stretch.enclosing.insert(rule).second) {
      return std::nullopt;
    }
    MaybeDerivation found = of_whole(graph_.rules[rule].body, stretch);
    if (found) {
      const NodeRecord node{rule, static_cast<std::uint32_t>(stretch.start),
                            static_cast<std::uint32_t>(stretch.end),
                            static_cast<std::uint32_t>(found->nodes.size() + 1)};
      found->nodes.insert(found->nodes.begin(), node);
    }
    return found;
  }

private:
  const MaybeDerivation& of_whole(ExprId expr, const Stretch& stretch) {
    return chart_.ends(expr, stretch.start).contains(stretch.end) ? of_rest(expr, 0, stretch)
                                                                  : none_;
  }

  /// The first derivation of what is left of `expr` when `done` children or iterations are read.
  const MaybeDerivation& of_rest(ExprId expr, std::uint64_t done, const Stretch& stretch) {
    const Key key{expr, done, stretch.start, stretch.end, stretch.enclosing};
    if (const auto known = known_.find(key); known != known_.end()) {
      return known->second;
    }
    MaybeDerivation found = search(expr, done, stretch);
    return known_[key] = std::move(found);
  }

  MaybeDerivation search(ExprId id, std::uint64_t done, const Stretch& stretch) {
    const Expr& expr = graph_.exprs[id];
    switch (expr.kind) {
    case ExprKind::alternation:
      for (std::size_t index = 0; index < expr.children.size(); ++index) {
        if (const MaybeDerivation& found = of_whole(expr.children[index], stretch)) {
          return after_choice(index, found);
        }
      }
      return std::nullopt;
    case ExprKind::concatenation:
      if (done == expr.children.size()) {
        return stretch.start == stretch.end ? Derivation() : none_;
      }
      return split(id, done, expr.children[done], stretch, stretch.start);
    case ExprKind::repetition:
      return iterate(id, done, stretch);
    case ExprKind::reference:
      return of_rule(expr.rule, stretch);
    default:
      // A terminal, which the chart has matched.
      return Derivation();
    }
  }

  MaybeDerivation iterate(ExprId id, std::uint64_t done, const Stretch& stretch) {
    const Expr& expr = graph_.exprs[id];
    const ExprId body = expr.children.front();
    if (done < expr.min) {
      return split(id, done, body, stretch, stretch.start);
    }
    if (stretch.start == stretch.end) {
      return Derivation{{choose_to_stop}, {}};
    }
    if (done == expr.max) {
      return std::nullopt;
    }
    return after_choice(choose_to_iterate, split(id, done, body, stretch, stretch.start + 1));
  }

  /// `head`, up to `least_middle` or further, and then the rest of `parent`. No derivation of
  /// `head` is a prefix of another, so the first that the rest can follow decides.
  MaybeDerivation split(ExprId parent, std::uint64_t done, ExprId head, const Stretch& stretch,
                        std::size_t least_middle) {
    const Derivation* first_head = nullptr;
    const Derivation* its_rest = nullptr;
    for (const auto& [middle, count] : chart_.ends(head, stretch.start)) {
      if (middle < least_middle || middle > stretch.end) {
        continue;
      }
      const MaybeDerivation& rest = of_rest(parent, done + 1, stretch.part(middle, stretch.end));
      if (!rest) {
        continue;
      }
      const MaybeDerivation& candidate = of_whole(head, stretch.part(stretch.start, middle));
      if (candidate && (first_head == nullptr || candidate->choices <= first_head->choices)) {
        first_head = &*candidate;
        its_rest = &*rest;
      }
    }
    if (first_head == nullptr) {
      return std::nullopt;
    }
    return Derivation(*first_head) += *its_rest;
  }

  using Key = std::tuple<ExprId, std::uint64_t, std::size_t, std::size_t, std::set<RuleId>>;

  const RuleGraph& graph_;
  const NaiveRecogniser& chart_;
  std::map<Key, MaybeDerivation> known_;
  MaybeDerivation none_;
};

} // namespace

NodeRecords first_derivation(const RuleGraph& graph, RuleId start, const NaiveRecogniser& chart) {
  return Search(graph, chart).of_rule(start, {0, chart.length(), {}}).value().nodes;
}

} // namespace abnf::testing
