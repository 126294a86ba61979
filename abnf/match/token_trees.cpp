#include <abnf/match/token_trees.hpp>

#include <abnf/derive/token_nodes.hpp>

namespace abnf {
namespace {

constexpr std::size_t max_remembered_token = 32;
constexpr std::size_t max_remembered_tokens = 4096;

} // namespace

std::span<const NodeRecord> TokenTrees::tree_of(RuleId rule, std::string_view text) {
  LexicalRule& lexical = rules_[rule];
  if (!lexical.machine) {
    lexical.machine.emplace(
        workshop_, ProgramSpec{rule, {}, domain_of(workshop_.encoding), Detail::rules, kept_});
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

NodeRecords TokenTrees::expand(const NodeRecords& nodes, std::string_view input) {
  // A token on its own does not show its byte order, so it gets a mark.
  const std::string_view mark = workshop_.encoding != Encoding::utf16 ? ""
                                : shown_as(input, workshop_.encoding) == Charset::utf16_be
                                    ? "\xFE\xFF"
                                    : "\xFF\xFE";
  NodeRecords unmarked;
  const auto expansion = [&](const NodeRecord& node) -> std::span<const NodeRecord> {
    const std::string_view text = input.substr(node.start, node.end - node.start);
    if (mark.empty()) {
      return tree_of(node.rule, text);
    }
    unmarked.clear();
    for (const NodeRecord& inner : tree_of(node.rule, std::string(mark).append(text))) {
      unmarked.push_back({inner.rule, inner.start - 2, inner.end - 2, inner.size});
    }
    return unmarked;
  };
  return expand_tokens(nodes, workshop_.graph.directives.lexical, expansion, workshop_.budget);
}

} // namespace abnf
