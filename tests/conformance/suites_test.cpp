// The public conformance suites, and our own model-labelled cases in reports.jsonl and trees.jsonl,
// with each accelerator on and off.
#include <abnf/graph/loader.hpp>
#include <abnf/text/failure.hpp>
#include <tests/support/catch.hpp>
#include <tests/support/shared_data.hpp>
#include <tests/support/suites.hpp>
#include <tests/support/test_grammar.hpp>

#include <map>

using namespace abnf;
using namespace abnf::testing;

namespace {

void check_case(const TestGrammar& grammar, Matcher& matcher, const tools::Case& test) {
  const auto check_verdict = [&](bool matches) {
    CHECK((matches ? "accept" : "reject") == name_of(test.expect));
    if (test.offset && !matches) {
      CHECK(matcher.mismatch().offset == *test.offset);
    }
  };
  check_verdict(matcher.matches(test.input));
  const std::optional<NodeRecords> tree = matcher.parse(test.input);
  check_verdict(tree.has_value());
  if (tree) {
    CHECK(tree->front().end == test.input.size());
    CHECK(tree->front().size == tree->size());
  }
  if (tree && test.tree) {
    CHECK(grammar.sexp(*tree) == *test.tree);
  }
  if (test.ambiguous) {
    CHECK(matcher.find_ambiguity(test.input).has_value() == *test.ambiguous);
  }
}

/// The cases of one start rule share a matcher, as a command's inputs do.
void check_cases(const TestGrammar& grammar, const std::vector<tools::Case>& cases) {
  for (const CacheOptions cache : accelerator_settings()) {
    Matcher matcher = grammar.matcher(cache);
    for (const tools::Case& test : cases) {
      CAPTURE(test.id, cache.size, cache.runs, cache.pairs_after);
      try {
        check_case(grammar, matcher, test);
      } catch (const Failure& failure) {
        FAIL_CHECK(failure.what());
      }
    }
  }
}

/// Returns the number of cases.
std::size_t check_suite(const std::string& grammar, std::vector<std::filesystem::path> overlays,
                        const std::vector<tools::Case>& cases) {
  CAPTURE(grammar);
  LoadOptions options;
  options.overlays = std::move(overlays);
  const auto graph = std::make_shared<RuleGraph>(load_rule_graph(grammar, options));
  std::map<std::string, std::vector<tools::Case>> by_rule;
  for (const tools::Case& test : cases) {
    by_rule[test.rule].push_back(test);
  }
  for (const auto& [rule, own] : by_rule) {
    check_cases(TestGrammar(graph, rule), own);
  }
  return cases.size();
}

void check_case_with_own_grammar(const tools::Case& test) {
  CAPTURE(test.id, *test.grammar);
  LoadOptions options;
  for (const std::string& flag : test.options) {
    REQUIRE(flag == "--strict");
    options.strict = true;
  }
  const Result<TestGrammar> grammar = guarded<TestGrammar>([&] {
    return TestGrammar(
        std::make_shared<RuleGraph>(read_rule_graph(test.id, *test.grammar, options)), test.rule);
  });
  if (grammar) {
    check_cases(*grammar, {test});
  } else {
    CAPTURE(grammar.error().message());
    CHECK(test.expect == tools::Verdict::grammar_error);
    CHECK(grammar.error().kind == ErrorKind::grammar);
  }
}

void check_own_file(const char* name, std::size_t case_count) {
  const auto cases = tools::read_cases(project_root() / "tests" / "conformance" / name);
  CHECK(cases.size() == case_count);
  for (const tools::Case& test : cases) {
    check_case_with_own_grammar(test);
  }
}

} // namespace

TEST_CASE("a suite passes with its RFC as the grammar", "[shared]") {
  const auto shared = find_shared_data();
  if (!shared) {
    return;
  }
  std::size_t total = 0;
  for (const Suite& suite : read_suites(*shared)) {
    total += suite.document ? check_suite(*suite.document, {}, suite.cases) : 0;
  }
  CHECK(total == 602);
}

TEST_CASE("every real program of a shipped language gets its verdict", "[shared]") {
  const auto shared = find_shared_data();
  if (!shared) {
    return;
  }
  std::size_t total = 0;
  for (const auto& file : std::filesystem::directory_iterator(*shared / "languages")) {
    total += check_suite(file.path().stem(), {}, tools::read_cases(file.path()));
  }
  CHECK(total == 2764);
  CHECK(check_suite("json", {}, tools::read_cases(*shared / "suites/json/cases.jsonl")) == 281);
}

TEST_CASE("every case of the public suites gets its verdict", "[shared]") {
  const auto shared = find_shared_data();
  if (!shared) {
    return;
  }
  std::size_t total = 0;
  for (const Suite& suite : read_suites(*shared)) {
    total += check_suite(suite.grammar, suite.overlays, suite.cases);
  }
  CHECK(total == 3723);
}

TEST_CASE("the faults that users report of other parsers are absent") {
  check_own_file("reports.jsonl", 58);
}

TEST_CASE("the documented tree is chosen") {
  check_own_file("trees.jsonl", 15);
}
