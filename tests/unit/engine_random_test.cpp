// The engine against the naive readers on seeded random grammars. ABNF_TEST_SCALE=100 tries a
// hundred times as many.
#include <tests/support/catch.hpp>
#include <tests/support/cross_check.hpp>
#include <tests/support/naive_recogniser.hpp>
#include <tests/support/random_grammar.hpp>
#include <tests/support/random_text.hpp>

using namespace abnf;
using namespace abnf::testing;

namespace {

/// Stops at the first disagreement, since the rest would mostly repeat it.
void check_texts(CrossCheck& check, const std::vector<std::string>& texts) {
  for (const std::string& text : texts) {
    if (const std::string disagreement = check.disagreement(text); !disagreement.empty()) {
      FAIL_CHECK(disagreement);
      return;
    }
  }
}

/// A sample, if one fits, and two near misses.
void check_sample(CrossCheck& check, std::size_t depth, std::size_t max_length, Random& random) {
  const TestGrammar& grammar = check.grammar();
  if (const auto text = sample_text(*grammar.graph, grammar.start, depth, max_length, random)) {
    check_texts(check, {*text, mutate(*text, random), mutate(*text, random)});
  }
}

void check_all_kinds_were_met(const Tally& tally, std::size_t least) {
  CHECK(tally.rejected >= least);
  CHECK(tally.unambiguous >= least);
  CHECK(tally.ambiguous >= least);
  CHECK(tally.backtracked >= least);
}

} // namespace

TEST_CASE("the naive recogniser counts derivations and knows viable prefixes", "[engine]") {
  struct Row {
    const char* grammar;
    const char* text;
    int derivations;
    bool viable;
  };
  for (const Row& row : std::initializer_list<Row>{
           {R"(s = s "+" s / "1")", "1+1", 1, true},
           {R"(s = s "+" s / "1")", "1+1+1", 2, true},
           {R"(s = s "+" s / "1")", "1+", 0, true},
           {R"(s = s "+" s / "1")", "11", 0, false},
           {R"(s = s / "x")", "X", 2, true},
           {R"(s = [""])", "", 2, true},
           {R"(s = 1000["a"])", "", 1, true},
           {R"(s = 2*3"a")", "aaaa", 0, false},
           {R"(s = "a" <prose>)", "a", 0, false},
           {R"(s = "a" s)", "a", 0, false},
       }) {
    CAPTURE(row.grammar, row.text);
    const TestGrammar grammar(row.grammar);
    const NaiveRecogniser chart(*grammar.graph, grammar.start, byte_values(row.text));
    CHECK(chart.derivations() == row.derivations);
    CHECK(chart.is_viable_prefix() == row.viable);
  }
}

TEST_CASE("random grammars agree with the naive readers on every short text", "[engine][short]") {
  const std::vector<std::string> texts = all_texts("ab", 5);
  Tally tally;
  for (std::uint32_t seed = 0; seed < seed_count(150); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    CrossCheck check(random_grammar(random), random, tally);
    check_texts(check, texts);
    check_sample(check, 8, 16, random);
  }
  check_all_kinds_were_met(tally, 100);
}

TEST_CASE("deeply nested texts agree with the naive readers", "[engine][nested]") {
  Tally tally;
  for (std::uint32_t seed = 0; seed < seed_count(60); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    CrossCheck check(random_nesting_grammar(random), random, tally);
    for (int count = 0; count < 3; ++count) {
      check_sample(check, random.between(10, 40), 120, random);
    }
  }
  check_all_kinds_were_met(tally, 20);
}

TEST_CASE("counted repeats agree with the naive readers at their bounds", "[engine][counted]") {
  Tally tally;
  for (std::uint32_t seed = 0; seed < seed_count(8); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    CrossCheck check(random_counting_grammar(random), random, tally);
    check_sample(check, 1, 500, random);
    check_texts(check, {repeated("a", random.between(300, 305))});
  }
  check_all_kinds_were_met(tally, 1);
}
