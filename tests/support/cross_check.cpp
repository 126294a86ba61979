#include <tests/support/comparison.hpp>
#include <tests/support/cross_check.hpp>
#include <tests/support/first_derivation.hpp>
#include <tests/support/naive_backtracker.hpp>
#include <tests/support/naive_recogniser.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace abnf::testing {
namespace {

NodeRecords filter(const NodeRecords& nodes, const std::vector<RuleId>& keep) {
  const auto is_kept = [&](const NodeRecord& node) {
    return &node == nodes.data() || std::ranges::count(keep, node.rule) > 0;
  };
  NodeRecords kept;
  for (const NodeRecord& node : nodes) {
    if (is_kept(node)) {
      kept.push_back(node);
      kept.back().size =
          static_cast<std::uint32_t>(std::count_if(&node, &node + node.size, is_kept));
    }
  }
  return kept;
}

/// `text` does not match. A prefix of a viable prefix is viable, so halving finds the longest.
std::uint64_t longest_viable_prefix(const TestGrammar& grammar, const std::u32string& text) {
  std::size_t low = 0;
  std::size_t high = text.size();
  while (low < high) {
    const std::size_t middle = (low + high + 1) / 2;
    if (NaiveRecogniser(*grammar.graph, grammar.start, text.substr(0, middle)).is_viable_prefix()) {
      low = middle;
    } else {
      high = middle - 1;
    }
  }
  return low;
}

} // namespace

struct CrossCheck::Expected {
  bool matches = false;
  bool ambiguous = false;
  std::uint64_t offset = 0;
  std::string tree;
  std::string filtered_tree;
};

CrossCheck::CrossCheck(std::string grammar_text, Random& random, Tally& tally)
    : grammar_text_(std::move(grammar_text)), grammar_(grammar_text_), random_(random),
      tally_(tally) {
  for (const RuleId rule : grammar_.graph->rules.ids()) {
    if (random_.one_in(2)) {
      keep_.push_back(rule);
    }
  }
  if (keep_.empty()) {
    keep_.push_back(grammar_.start);
  }
  MatchOptions filtering;
  filtering.keep = keep_;
  for (const CacheOptions cache : cache_settings) {
    engines_.push_back({cache, grammar_.matcher(cache), grammar_.matcher(cache, filtering)});
  }
}

std::string CrossCheck::disagreement(const std::string& text) {
  std::string stage = "between the naive readers";
  try {
    const Expected expected = ask_naive_readers(text);
    for (Engine& engine : engines_) {
      stage = fmt::format("with a cache of {} bytes", engine.cache.size);
      compare(engine, text, expected);
    }
    return {};
  } catch (const std::exception& error) {
    return fmt::format("{}text: \"{}\"\n{}: {}", grammar_text_, text, stage, error.what());
  }
}

CrossCheck::Expected CrossCheck::ask_naive_readers(const std::string& text) {
  const std::u32string values = byte_values(text);
  const NaiveRecogniser chart(*grammar_.graph, grammar_.start, values);
  Expected expected;
  expected.matches = chart.matches();
  if (!expected.matches) {
    ++tally_.rejected;
    expected.offset = longest_viable_prefix(grammar_, values);
    return expected;
  }
  expected.ambiguous = chart.derivations() > 1;
  ++(expected.ambiguous ? tally_.ambiguous : tally_.unambiguous);
  const NodeRecords tree = first_derivation(*grammar_.graph, grammar_.start, chart);
  expected.tree = grammar_.sexp(tree);
  expected.filtered_tree = grammar_.sexp(filter(tree, keep_));
  if (const auto backtracked = backtrack(*grammar_.graph, grammar_.start, values)) {
    ++tally_.backtracked;
    require_same("the backtracker's tree", grammar_.sexp(*backtracked), expected.tree);
  }
  return expected;
}

void CrossCheck::compare(Engine& engine, const std::string& text, const Expected& expected) {
  const auto require_verdict = [&](const std::string& source, bool matches) {
    require_same("the verdict of " + source, matches, expected.matches);
    if (!matches) {
      require_same("the offset after " + source, engine.full.mismatch().offset, expected.offset);
    }
  };
  require_verdict("matches", engine.full.matches(text));
  require_verdict("feed", feed_in_pieces(engine.full, text, text.size(), random_));
  const std::optional<NodeRecords> tree = engine.full.parse(text);
  require_verdict("parse", tree.has_value());
  require_same("the tree", grammar_.sexp(tree.value_or(NodeRecords())), expected.tree);
  require_same("the tree of the kept rules",
               grammar_.sexp(engine.filtering.parse(text).value_or(NodeRecords())),
               expected.filtered_tree);
  require_same("ambiguity", engine.full.find_ambiguity(text).has_value(), expected.ambiguous);
}

} // namespace abnf::testing
