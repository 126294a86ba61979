// Coverage against its definition: an alternative is used if the text still matches when it has to
// be taken somewhere.
#include <abnf/generate/usage.hpp>
#include <tests/support/catch.hpp>
#include <tests/support/naive_recogniser.hpp>
#include <tests/support/random_grammar.hpp>
#include <tests/support/random_text.hpp>
#include <tests/support/test_grammar.hpp>

#include <set>

using namespace abnf;
using namespace abnf::testing;

namespace {

/// Goes down from the root through every way to split each span, on the naive recogniser's chart.
class NaiveUsage {
public:
  NaiveUsage(const TestGrammar& grammar, const NaiveRecogniser& chart)
      : graph_(*grammar.graph), chart_(chart) {
    visit(graph_.rules[grammar.start].body, 0, chart.length());
  }

  [[nodiscard]] bool takes_input(ExprId expr) const { return with_input_.contains(expr); }
  [[nodiscard]] bool is_used(ExprId expr) const { return used_.contains(expr); }

private:
  void visit(ExprId id, std::size_t start, std::size_t end) {
    if (!chart_.ends(id, start).contains(end) || !seen_.emplace(id, start, end).second) {
      return;
    }
    used_.insert(id);
    if (start < end) {
      with_input_.insert(id);
    }
    const Expr& expr = graph_.exprs[id];
    if (expr.kind == ExprKind::reference) {
      visit(graph_.rules[expr.rule].body, start, end);
    } else if (expr.kind == ExprKind::alternation) {
      for (const ExprId child : expr.children) {
        visit(child, start, end);
      }
    } else if (expr.kind == ExprKind::concatenation) {
      visit_row(expr.children, start, end);
    } else if (expr.kind == ExprKind::repetition) {
      for (std::uint64_t count = expr.min; count <= std::min(expr.max, expr.min + end - start + 1);
           ++count) {
        visit_row(std::vector(count, expr.children.front()), start, end);
      }
    }
  }

  void visit_row(const std::vector<ExprId>& row, std::size_t start, std::size_t end) {
    std::vector<std::set<std::size_t>> places{{start}};
    for (const ExprId part : row) {
      std::set<std::size_t> next;
      for (const std::size_t from : places.back()) {
        for (const auto& [to, count] : chart_.ends(part, from)) {
          next.insert(std::min(to, end + 1));
        }
      }
      next.erase(end + 1);
      places.push_back(std::move(next));
    }
    std::set<std::size_t> later{end};
    for (std::size_t index = row.size(); index-- > 0;) {
      std::set<std::size_t> earlier;
      for (const std::size_t from : places[index]) {
        for (const std::size_t to : later) {
          if (chart_.ends(row[index], from).contains(to)) {
            earlier.insert(from);
            visit(row[index], from, to);
          }
        }
      }
      later = std::move(earlier);
    }
  }

  const RuleGraph& graph_;
  const NaiveRecogniser& chart_;
  std::set<std::tuple<ExprId, std::size_t, std::size_t>> seen_;
  std::set<ExprId> used_;
  std::set<ExprId> with_input_;
};

} // namespace

TEST_CASE("coverage has the alternatives of every derivation, and no others", "[engine]") {
  std::size_t compared = 0;
  for (std::uint32_t seed = 0; seed < seed_count(200); ++seed) {
    Random random(seed);
    const std::string rules =
        seed % 2 == 0 ? random_grammar(random) : random_nesting_grammar(random);
    const TestGrammar grammar(rules);
    const std::optional<std::string> text =
        sample_text(*grammar.graph, grammar.start, 3, 8, random);
    if (!text) {
      continue;
    }
    CAPTURE(seed, rules, *text);
    Usage usage(grammar.graph, {});
    REQUIRE(usage.add(grammar.start, *text));
    const NaiveRecogniser chart(*grammar.graph, grammar.start, byte_values(*text));
    const NaiveUsage naive(grammar, chart);
    for (const Expr& expr : grammar.graph->exprs) {
      for (const ExprId child :
           expr.kind == ExprKind::alternation ? expr.children : std::vector<ExprId>()) {
        // The engine passes over the optional empty iterations of a repetition that counts.
        if (naive.takes_input(child) || !naive.is_used(child)) {
          CAPTURE(grammar.graph->exprs[child].location.text());
          REQUIRE(usage.is_used(child) == naive.is_used(child));
          ++compared;
        }
      }
    }
  }
  CHECK(compared > 300);
}
