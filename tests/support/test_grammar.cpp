#include <abnf/graph/loader.hpp>
#include <tests/support/test_grammar.hpp>

#include <fmt/core.h>

namespace abnf::testing {

TestGrammar::TestGrammar(std::string_view text)
    : TestGrammar(std::make_shared<RuleGraph>(read_rule_graph("test.abnf", text, {})),
                  text.substr(0, text.find(' '))) {}

TestGrammar::TestGrammar(std::shared_ptr<const RuleGraph> rules, std::string_view rule)
    : graph(std::move(rules)), start(require_rule(*graph, rule)) {
  require_usable(*graph, start);
}

Matcher TestGrammar::matcher(CacheOptions cache, MatchOptions options) const {
  options.cache = cache;
  return {graph, start, std::move(options)};
}

std::string TestGrammar::sexp(const NodeRecords& nodes) const {
  std::string text;
  std::vector<std::size_t> open_until;
  for (std::size_t index = 0; index < nodes.size(); ++index) {
    const NodeRecord& node = nodes[index];
    text += fmt::format("{}({} {} {}", index == 0 ? "" : " ", graph->rules[node.rule].name,
                        node.start, node.end);
    open_until.push_back(index + node.size);
    while (!open_until.empty() && open_until.back() == index + 1) {
      open_until.pop_back();
      text += ')';
    }
  }
  return text;
}

std::vector<CacheOptions> accelerator_settings() {
  std::vector<CacheOptions> settings(cache_settings.begin(), cache_settings.end());
  for (const RunSkipping runs :
       {RunSkipping::none, RunSkipping::portable, RunSkipping::narrow_vectors}) {
    settings.push_back({.runs = runs});
    settings.push_back({.size = 1U << 22U, .runs = runs, .pairs_after = 0});
  }
  return settings;
}

std::string repeated(std::string_view text, std::size_t count) {
  std::string copies;
  for (; count > 0; --count) {
    copies += text;
  }
  return copies;
}

} // namespace abnf::testing
