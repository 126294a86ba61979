#include <abnf/match/engines.hpp>

#include <abnf/match/token_nodes.hpp>

#include <algorithm>

namespace abnf {
namespace {

constexpr std::size_t max_remembered_token = 32;
constexpr std::size_t max_remembered_tokens = 4096;

/// The rules that reach one of `targets`.
RuleFlags users_of(const RuleGraph& graph, const std::vector<RuleId>& targets) {
  Digraph uses = reference_digraph(graph);
  for (Arc& arc : uses.arcs) {
    std::swap(arc.from, arc.to);
  }
  return reachable_rules(uses, targets);
}

} // namespace

Engines::Engines(std::shared_ptr<const RuleGraph> graph, RuleId start, MatchOptions options)
    : graph_(std::move(graph)), start_(start), options_(std::move(options)),
      budget_(options_.limits, options_.free_work),
      workshop_{*graph_,
                options_.encoding == Encoding::automatic ? default_encoding(*graph_)
                                                         : options_.encoding,
                options_.cache, budget_},
      kept_(options_.keep.empty() ? 0 : graph_->rules.size(), false) {
  for (const RuleId rule : options_.keep) {
    kept_[rule] = true;
  }
}

ProgramSpec Engines::spec_for(RuleId start, Detail detail) const {
  return {start, {}, domain_of(encoding()), detail, detail == Detail::rules ? kept_ : RuleFlags()};
}

void Engines::build(std::optional<Machine>& machine, Detail detail) {
  ProgramSpec spec = spec_for(start_, detail);
  spec.other_roots = options_.other_starts;
  if (!has_tokens()) {
    machine.emplace(workshop_, spec);
    return;
  }
  if (!lexer_) {
    lexer_.emplace(levels_.emplace(*graph_, spec.roots()), encoding(), options_.cache, budget_);
  }
  if (!spec.kept.empty() && options_.expands_tokens) {
    // A token needs a node for the kept rules inside it to hang from.
    const RuleFlags users = users_of(*graph_, options_.keep);
    for (const RuleId rule : graph_->rules.ids()) {
      spec.kept[rule] = spec.kept[rule] || (users[rule] && graph_->directives.lexical[rule]);
    }
  }
  machine.emplace(workshop_, spec, *levels_, *lexer_);
}

std::span<const NodeRecord> Engines::token_tree(RuleId rule, std::string_view text) {
  LexicalRule& lexical = lexical_rules_[rule];
  if (!lexical.machine) {
    lexical.machine.emplace(workshop_, spec_for(rule, Detail::rules));
  }
  if (lexical.trees.size() == max_remembered_tokens) {
    lexical.trees.clear();
  }
  long_token_tree_.clear();
  NodeRecords& tree =
      text.size() > max_remembered_token ? long_token_tree_ : lexical.trees[std::string(text)];
  if (tree.empty()) {
    tree = lexical.machine->parse(text).value();
  }
  return std::span(tree).subspan(kept_.empty() || kept_[rule] ? 0 : 1);
}

NodeRecords Engines::with_token_trees(const NodeRecords& nodes, std::string_view input) {
  // A token on its own does not show its byte order, so it gets a mark.
  const std::string_view mark = encoding() != Encoding::utf16                      ? ""
                                : shown_as(input, encoding()) == Charset::utf16_be ? "\xFE\xFF"
                                                                                   : "\xFF\xFE";
  NodeRecords unmarked;
  const auto expansion = [&](const NodeRecord& node) -> std::span<const NodeRecord> {
    const std::string_view text = input.substr(node.start, node.end - node.start);
    if (mark.empty()) {
      return token_tree(node.rule, text);
    }
    unmarked.clear();
    for (const NodeRecord& inner : token_tree(node.rule, std::string(mark).append(text))) {
      unmarked.push_back({inner.rule, inner.start - 2, inner.end - 2, inner.size});
    }
    return unmarked;
  };
  return expand_tokens(nodes, graph_->directives.lexical, expansion, budget_);
}

} // namespace abnf
