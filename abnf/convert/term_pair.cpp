#include <abnf/convert/term_pair.hpp>

#include <abnf/convert/same_structure.hpp>

namespace abnf {
namespace {

/// Where terms do not nest, only the limits end the search.
constexpr std::uint64_t any_work = std::uint64_t{1} << 62U;

} // namespace

TermPair::TermPair(Both<const RuleGraph*> graphs, Both<Domain> domains,
                   std::span<const Both<RuleId>> opaque, std::uint64_t max_nested_work,
                   Budget& budget)
    : max_nested_work_(max_nested_work), terms_(Terms::Style::shortest, budget) {
  std::map<std::string, std::size_t> gists;
  for (std::size_t side = 0; side < 2; ++side) {
    RuleGraph& graph = graphs_[side];
    graph.rules = graphs[side]->rules;
    graph.exprs = graphs[side]->exprs;
    std::map<RuleId, std::size_t> numbers;
    for (const Both<RuleId>& pair : opaque) {
      numbers.emplace(pair[side], static_cast<std::size_t>(&pair - opaque.data()));
    }
    for (Expr& expr : graph.exprs) {
      if (expr.kind == ExprKind::prose || expr.kind == ExprKind::broken) {
        expr.min = first_placeholder + opaque.size() +
                   gists.try_emplace(gist_of(expr), gists.size()).first->second;
      } else if (expr.kind == ExprKind::reference && numbers.contains(expr.rule)) {
        expr.kind = ExprKind::prose;
        expr.min = first_placeholder + numbers.at(std::exchange(expr.rule, no_id<RuleId>));
      }
    }
    translations_[side].emplace(
        graph, terms_,
        TranslationOptions{.domain = domains[side],
                           .spells_utf8 = domains[side] == Domain::code_points &&
                                          domains[1 - side] == Domain::bytes});
  }
}

TermPair::Comparison TermPair::compare(Both<RuleId> rules, Placeholders placeholders) {
  const Both<TermId> terms{translations_[0]->term_of(rules[0]),
                           translations_[1]->term_of(rules[1])};
  Comparison found{{}, terms_[terms[0]].has_call || terms_[terms[1]].has_call};
  // Paths serve one rule: they are most of the memory, and their stacks differ from rule to rule.
  Paths paths(terms_);
  for (std::size_t side = 0; side < 2; ++side) {
    found.exceptions[side] =
        find_exception(paths, terms_.budget(), terms[side], terms[1 - side], placeholders,
                       found.nests ? max_nested_work_ : any_work);
  }
  return found;
}

} // namespace abnf
