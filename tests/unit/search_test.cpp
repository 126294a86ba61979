#include <abnf/match/search.hpp>
#include <tests/support/catch.hpp>
#include <tests/support/random_grammar.hpp>
#include <tests/support/random_text.hpp>
#include <tests/support/test_grammar.hpp>

using namespace abnf;
using namespace abnf::testing;

namespace {

std::string shown(std::uint64_t offset, std::string_view text) {
  return std::to_string(offset) + ":" + std::string(text) + " ";
}

/// Straight from the definition.
std::string matches_by_prefixes(const Grammar& grammar, std::string_view text) {
  ParseOptions options;
  options.explain = false;
  Parser parser(grammar, options);
  std::string found;
  for (std::size_t at = 0; at < text.size();) {
    const Result<Prefix> prefix = parser.match_prefix(text.substr(at));
    const std::size_t length = prefix ? prefix->length.value_or(0) : 0;
    found += length > 0 ? shown(at, text.substr(at, length)) : "";
    at += std::max<std::size_t>(length, 1);
  }
  return found;
}

std::string matches_in(Search& search, std::string_view text, std::size_t piece_size) {
  std::string found;
  do {
    const std::string_view piece = text.substr(0, piece_size);
    text.remove_prefix(piece.size());
    search.feed(piece, text.empty(),
                [&](const Match& match) { found += shown(match.offset, match.text); });
  } while (!text.empty());
  return found;
}

/// However the text is cut.
void check_matches(const Grammar& grammar, std::string_view text, const std::string& expected) {
  for (const CacheOptions cache : cache_settings) {
    Search search(grammar, {}, cache);
    for (const std::size_t piece_size : {std::size_t{1}, std::size_t{7}, text.size()}) {
      CAPTURE(text, cache.size, piece_size);
      REQUIRE(matches_in(search, text, piece_size) == expected);
    }
  }
}

} // namespace

TEST_CASE("a search finds the leftmost longest matches on random grammars", "[search]") {
  std::size_t with_matches = 0;
  for (std::uint32_t seed = 0; seed < seed_count(60); ++seed) {
    Random random(seed);
    const std::string rules = random_nesting_grammar(random);
    CAPTURE(seed, rules);
    const TestGrammar tested(rules);
    const Grammar grammar =
        *Grammar::from_text(rules)->starting_at(tested.graph->rules[tested.start].name);
    std::string text;
    for (std::size_t count = 0; count < 6; ++count) {
      const std::string part =
          sample_text(*tested.graph, tested.start, random.below(20), 70, random).value_or("ab");
      text += (random.one_in(3) ? part : mutate(part, random)) + random.pick({"", " ", "?"});
    }
    const std::string expected = matches_by_prefixes(grammar, text);
    with_matches += expected.empty() ? 0U : 1U;
    check_matches(grammar, text, expected);
  }
  CHECK(with_matches > 30);
}

TEST_CASE("a dead end of one attempt hides no match of another", "[search]") {
  for (const auto& [rules, text] : std::initializer_list<std::pair<const char*, std::string>>{
           {"s = \"(\" s \")\" / \"x\"\n", repeated("(", 90) + "x" + repeated(")", 60) + "?"},
           {"s = 1*( 3\"a\" ) \"!\"\n", repeated("a", 200) + "!"},
           {"s = \"a\" *\"b\" \"c\" / \"b\" *\"b\" \"d\"\n", "a" + repeated("b", 99) + "d"},
           {"s = \"a\" [ *ALPHA \"!\" ]\n", repeated("ab", 60)},
           {"s = 2*%x20AC-20AD \".\"\n",
            "\xE2\x82" + repeated("\u20AC", 40) + "\xFF\u20AC\u20AD.\xE2"},
       }) {
    const Grammar grammar = *Grammar::from_text(rules);
    const std::string expected = matches_by_prefixes(grammar, text);
    CHECK(!expected.empty());
    check_matches(grammar, text, expected);
  }
}

TEST_CASE("near misses take linear work", "[search]") {
  for (const auto& [rules, unit] : std::initializer_list<std::pair<const char*, const char*>>{
           {"s = 1*ALPHA \":\"\n", "a"},
           {"s = 1*( 3ALPHA ) \":\"\n", "a"},
           {"s = \"a\" [ *ALPHA \"!\" ]\n", "ab"},
           {"s = \"<\" *( SP / ALPHA / \"<\" ) \">\"\n", "<a b "},
           {"s = \"[\" *( s / DIGIT ) \"]\"\n", "[1"},
           {"s = \"[\" *( s / DIGIT ) \"]\"\n", "[[1]"},
       }) {
    CAPTURE(rules, unit);
    const auto work_for = [grammar = *Grammar::from_text(rules), unit](std::size_t count) {
      Search search(grammar, {});
      matches_in(search, repeated(unit, count), 4096);
      return search.work_done();
    };
    CHECK(work_for(8000) < 5 * work_for(2000));
  }
}

TEST_CASE("with tokens, a match runs from a word's start to its last token", "[search]") {
  const Grammar grammar = *Grammar::from_text(";@token token\n;@skip space\n;@start call\n"
                                              "token = name / \"(\" / \")\"\nspace = SP\n"
                                              "call = name \"(\" *name \")\"\nname = 1*ALPHA\n");
  check_matches(grammar, "see  f ( x y ) , 1g() and hi(j k(l) m(", "5:f ( x y ) 31:k(l) ");
}

TEST_CASE("a match's tree has its place in the input", "[search]") {
  Searcher searcher(*Grammar::from_text("pair = key \"=\" 1*DIGIT\nkey = 1*%x61-7A\n"));
  std::string places;
  const Searcher::Visitor visit = [&](const Match&) {
    const Tree tree = *searcher.tree();
    const Position position = tree.find("DIGIT")->position();
    places += tree.to_string(TreeFormat::sexp) + tree.find("key")->readable_text() + " " +
              std::to_string(position.line) + ":" + std::to_string(position.column) + " ";
  };
  REQUIRE(searcher.search(repeated("\u00E9 \r\n", 20'000) + "\u00E9 a=1 b=2", visit));
  CHECK(places == "(pair 100003 100006 (key 100003 100004) (DIGIT 100005 100006))a 20001:5 "
                  "(pair 100007 100010 (key 100007 100008) (DIGIT 100009 100010))b 20001:9 ");
  CHECK(searcher.tree().error().kind == ErrorKind::usage);
}

TEST_CASE("a search keeps only what is undecided", "[search]") {
  ParseOptions options;
  options.limits.max_memory = 1U << 19U;
  Searcher searcher(*Grammar::from_text("s = \"<\" *ALPHA \">\"\n"), options);
  std::size_t count = 0;
  const Searcher::Visitor visit = [&](const Match&) { ++count; };
  CHECK(searcher.search("<" + repeated("a", 1U << 20U), visit).error().kind == ErrorKind::limit);
  CHECK(searcher.search(repeated("<a> b ", 200'000), visit));
  CHECK(count == 200'000);
}
