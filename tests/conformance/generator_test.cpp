// Generated texts against the naive recogniser, the coverage report and the formatter.
#include <abnf/abnf.hpp>
#include <abnf/generate/usage.hpp>
#include <abnf/grammar.hpp>
#include <abnf/match/grammar_access.hpp>
#include <abnf/text/failure.hpp>
#include <abnf/text/unicode.hpp>
#include <tests/support/catch.hpp>
#include <tests/support/format_properties.hpp>
#include <tests/support/naive_recogniser.hpp>
#include <tests/support/random_grammar.hpp>
#include <tests/support/shared_data.hpp>
#include <tests/support/suites.hpp>

#include <map>
#include <set>

using namespace abnf;
using namespace abnf::testing;

namespace {

constexpr std::uint64_t max_size = 120;

/// The naive recogniser knows no directives, so there the parser has to judge.
bool judge(const Grammar& grammar, std::string_view text) {
  const RuleGraph& graph = *GrammarAccess::graph(grammar);
  if (graph.directives.token || !graph.directives.longest.empty()) {
    return static_cast<bool>(Parser(grammar).check(text));
  }
  std::u32string values = byte_values(text);
  if (default_encoding(graph) == Encoding::utf8) {
    for (values.clear(); !text.empty(); text.remove_prefix(decode_utf8(text).length)) {
      REQUIRE(decode_utf8(text).status == Decoded::Status::valid);
      values += decode_utf8(text).value;
    }
  }
  return NaiveRecogniser(graph, GrammarAccess::start(grammar), values).matches();
}

std::set<std::string> places_of(const std::vector<Diagnostic>& notes) {
  std::set<std::string> places;
  for (const Diagnostic& note : notes) {
    if (!note.message.starts_with("a count of")) {
      places.insert(note.file + ":" + std::to_string(note.position.offset));
    }
  }
  return places;
}

/// Returns how many alternatives and rules are out of reach although the start rule leads to them.
std::size_t check_grammar(const Grammar& grammar) {
  Generator generator =
      value_or_throw(Generator::create(grammar, {.max_size = max_size, .limits = {}}));
  std::set<std::string> texts;
  for (std::uint32_t count = 0; count < seed_count(10); ++count) {
    const std::string match = *texts.insert(value_or_throw(generator.match())).first;
    const std::string miss = value_or_throw(generator.near_miss());
    CAPTURE(match, miss);
    CHECK(judge(grammar, match));
    CHECK_FALSE(judge(grammar, miss));
    CHECK(std::max(match.size(), miss.size()) <= max_size);
  }
  CHECK(texts.size() > 5);

  const Cover cover = value_or_throw(value_or_throw(Generator::create(grammar)).cover());
  Usage usage(GrammarAccess::graph(grammar), {});
  for (const std::string& text : cover.texts) {
    CHECK(usage.add(GrammarAccess::start(grammar), text));
  }
  CHECK(places_of(usage.report("").unused) == places_of(cover.out_of_reach));
  return static_cast<std::size_t>(
      std::ranges::count_if(cover.out_of_reach, [](const Diagnostic& note) {
        return !note.message.ends_with("does not lead to it");
      }));
}

} // namespace

TEST_CASE("Texts of each suite's grammar match, and near misses do not", "[shared]") {
  const auto shared = find_shared_data();
  if (!shared) {
    return;
  }
  for (const Suite& suite : read_suites(*shared)) {
    CAPTURE(suite.name);
    LoadOptions options;
    options.overlays = suite.overlays;
    CHECK(check_grammar(value_or_throw(Grammar::load(suite.grammar, options))) == 0);
  }
}

TEST_CASE("Texts of each shipped grammar match, and survive formatting") {
  for (const ShippedGrammar& shipped : shipped_grammars()) {
    CAPTURE(shipped.name);
    const Grammar grammar = value_or_throw(Grammar::load(shipped.name));
    // These reserve words that no rule takes, or have rules that only `;@exclude` names.
    const std::map<std::string, std::size_t> out_of_reach{
        {"leo", 2}, {"leo-2021-09", 3}, {"aleo-4", 3}};
    CHECK(check_grammar(grammar) ==
          (out_of_reach.contains(shipped.name) ? out_of_reach.at(shipped.name) : 0));
    if (shipped.name == "abnf") {
      continue;
    }
    FormatProperties properties(shipped.name);
    Generator generator = value_or_throw(Generator::create(grammar));
    for (std::uint32_t seed = 0; seed < seed_count(100); ++seed) {
      std::string text = value_or_throw(generator.match());
      // In these, a line comment may hold a CR, and would end if that became a line feed.
      if (shipped.name.ends_with("-4")) {
        std::ranges::replace(text, '\r', ' ');
      }
      // An Aleo comment that ends in a backslash and a CR would go on if the CR became a line feed.
      if (text.find("\\\r") == std::string::npos) {
        REQUIRE_THAT(properties.violation(text, seed), Equals(""));
      }
    }
  }
}

TEST_CASE("Generation ends on random grammars, with texts that match") {
  std::size_t made = 0;
  for (std::uint32_t seed = 0; seed < seed_count(150); ++seed) {
    Random random(seed);
    const std::string rules = random_nesting_grammar(random);
    CAPTURE(rules);
    LoadOptions options;
    options.start_rule = "r0";
    const Grammar grammar = value_or_throw(Grammar::from_text(rules, options));
    Result<Generator> generator =
        Generator::create(grammar, {.seed = seed, .max_size = 16, .limits = {}});
    if (generator) {
      CHECK(judge(grammar, value_or_throw(generator->match())));
      for (const std::string& text : value_or_throw(generator->cover()).texts) {
        CHECK(judge(grammar, text));
      }
      ++made;
    }
  }
  CHECK(made > 50);
}
