// The two-level lexer against the naive one on seeded random grammars. ABNF_TEST_SCALE=100 tries a
// hundred times as many.
#include <tests/support/catch.hpp>
#include <tests/support/lexer_check.hpp>
#include <tests/support/naive_recogniser.hpp>
#include <tests/support/random_grammar.hpp>
#include <tests/support/random_text.hpp>

using namespace abnf;
using namespace abnf::testing;

namespace {

/// In Latin-1, like all texts here: E9 is a letter, and A7 is not.
std::string scrap(Random& random) {
  return random.pick({"a", "b", "ab", "A", "1", "-", "-", "<", "=", "'", "\xE9", "\xA7", " ", "\n",
                      "--", "#", "<-", "->", "_"});
}

std::string scraps(std::size_t count, Random& random) {
  std::string text;
  for (; count > 0; --count) {
    text += scrap(random);
  }
  return text;
}

/// `text` with white space and what may be comments, at places that need not lie between tokens.
std::string spaced(std::string text, Random& random) {
  for (std::size_t count = random.between(1, 3); count > 0; --count) {
    const std::size_t at = random.between(0, text.size());
    text.insert(at, random.pick({" ", " ", "  ", "\n", "#a\n", "--\n", "<-a->", "<-<-->->"}));
  }
  return text + random.pick({"", "", " ", "#", "--a", "<-a"});
}

} // namespace

TEST_CASE("the naive lexer follows the three rules", "[lexer]") {
  const TestGrammar grammar(R"(s = *( number ["-" number] ";" / "on" name / "%" 1*bit )
token = number / name / "-" / ";" / "%" / bit
number = ["-"] 1*DIGIT
name = 1*ALPHA
bit = "_"
keyword = "on"
comment = ("#" / ";") *ALPHA LF
;@token token
;@skip SP comment
;@exclude name keyword
)");
  // Tokens stand in brackets, and skipped text in braces.
  const auto [text, pieces, matches] = GENERATE(table<std::string, std::string, bool>({
      {"", "", true},
      {"2-3; ", "[2][-][3][;]{ }", true},
      {"-2 -3; ", "[-2]{ }[-][3][;]{ }", true},
      {"2;a\n", "[2]{;a\n}", false},
      {"ON x#a", "[ON]{ }[x]{#a}", true},
      {"onx", "", false},
      {"on on", "[on]{ }", false},
      {"%__", "[%][_][_]", true},
  }));
  const NaiveReading reading = read_two_levels(*grammar.graph, grammar.start, byte_values(text));
  std::string found;
  for (const NaivePiece& piece : reading.pieces) {
    const std::string spelling = text.substr(piece.start, piece.end - piece.start);
    found += piece.is_token() ? "[" + spelling + "]" : "{" + spelling + "}";
  }
  CAPTURE(text);
  CHECK(found == pieces);
  CHECK(reading.matches == matches);
}

TEST_CASE("random two-level grammars agree with the naive lexer", "[lexer]") {
  LexerTally tally;
  for (std::uint32_t seed = 0; seed < seed_count(150); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    LexerCheck check(random_two_level_grammar(random), random, tally);
    const TestGrammar& grammar = check.grammar();
    for (int count = 0; count < 4; ++count) {
      const std::string noise = scraps(random.between(1, 8), random);
      const std::string sample =
          sample_text(*grammar.graph, grammar.start, 4, 16, random).value_or(noise);
      for (const std::string& text :
           {noise, sample, mutate(sample, random), spaced(sample, random)}) {
        REQUIRE_THAT(check.disagreement(text), Equals(""));
      }
    }
  }
  CHECK(tally.accepted >= 300);
  CHECK(tally.rejected >= 300);
  for (const Cut cut : {Cut::skipped, Cut::skipped_without_line_feed, Cut::longest_token,
                        Cut::shorter_token, Cut::token_inside_word}) {
    CAPTURE(cut);
    CHECK(tally.cuts[cut] >= 10);
  }
}

// The engine keeps a scan of 64 bytes or more, and reuses it for the tokens inside.
TEST_CASE("a long token that the parser does not want is cut as by the naive lexer", "[lexer]") {
  LexerTally tally;
  for (std::uint32_t seed = 0; seed < seed_count(30); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    LexerCheck check(random_chain_grammar(random), random, tally);
    for (int count = 0; count < 2; ++count) {
      std::string text = "a";
      while (text.size() < 70) {
        text += random.pick({"-abab", "-a\xE9\xE9", "-babab", "-bb", "-a"});
      }
      text += random.pick({"", "", "-", "=", "=", " a-b", "=a-b=", "1"});
      REQUIRE_THAT(check.disagreement(text), Equals(""));
    }
  }
  CHECK(tally.accepted >= 5);
  CHECK(tally.cuts[Cut::shorter_token] >= 50);
}
