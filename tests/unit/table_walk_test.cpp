// The inner loops against the engine without a cache, on texts long enough to use them.
#include <abnf/match/matcher.hpp>
#include <tests/support/catch.hpp>
#include <tests/support/random.hpp>
#include <tests/support/test_grammar.hpp>

using namespace abnf;
using namespace abnf::testing;

namespace {

/// The offset of the mismatch, or -1.
std::int64_t verdict(Matcher& matcher, std::string_view text, std::size_t piece_size) {
  matcher.begin();
  for (std::size_t at = 0; at < text.size(); at += piece_size) {
    matcher.feed(text.substr(at, piece_size));
  }
  return matcher.finish() ? -1 : static_cast<std::int64_t>(matcher.mismatch().offset);
}

std::string nested_runs(Random& random) {
  std::string text;
  std::size_t depth = 0;
  for (std::size_t count = random.below(30); count > 0; --count) {
    const bool opens = depth == 0 || !random.one_in(3);
    text += opens ? "(" : ")";
    depth = opens ? depth + 1 : depth - 1;
    text += std::string(random.below(3) * random.below(80), ' ') + '"';
    for (std::size_t part = random.below(4); part > 0; --part) {
      text += repeated(random.pick({"a", "~", "é", "\u0800", "東", "\uD7FF", "\uFFFD", "😀"}),
                       random.below(random.one_in(2) ? 4 : 150));
    }
    text += '"';
  }
  text.append(depth, ')');
  if (random.one_in(2)) {
    // Barred characters, stray and missing continuations, overlong forms and a surrogate.
    text.insert(random.below(text.size() + 1),
                random.pick({"\x7F", "\t", "ß", "\u3000", "\x80", "\xC3", "\xE6\x9D", "\xC0\x80",
                             "\xE0\x80\x80", "\xED\xA0\x80", "\xFF"}));
  }
  return text;
}

} // namespace

TEST_CASE("no accelerator changes a verdict or an offset", "[engine]") {
  const std::string rules = "s = *( \"(\" s \")\" / SP / DQUOTE *c DQUOTE )\nc = %x23-7E / ";
  const TestGrammar grammar(
      rules + GENERATE("%x80-10FFFF", "%xE0-2FFF / %x3001-10FFFF", "%x80-9E / %xA0-FE"));
  Matcher plain = grammar.matcher({.size = 0});
  std::vector<Matcher> matchers;
  for (const CacheOptions cache : accelerator_settings()) {
    if (cache.size > 2048) {
      matchers.push_back(grammar.matcher(cache));
    }
  }
  std::size_t matched = 0;
  const std::uint32_t seeds = seed_count(300);
  for (std::uint32_t seed = 0; seed < seeds; ++seed) {
    Random random(seed);
    const std::string text = nested_runs(random);
    const std::int64_t expected = verdict(plain, text, text.size());
    matched += expected < 0 ? 1 : 0;
    for (Matcher& matcher : matchers) {
      CAPTURE(seed, &matcher - matchers.data());
      REQUIRE(verdict(matcher, text, text.size()) == expected);
      REQUIRE(verdict(matcher, text, random.between(1, 300)) == expected);
    }
  }
  CHECK(matched > seeds / 20);
  CHECK(matched < seeds);
}

TEST_CASE("an exponential automaton stays inside the memory limit", "[engine]") {
  const TestGrammar grammar("s = *x \"a\" 24x\nx = \"a\" / \"b\"\n");
  Random random(1);
  std::string text;
  while (text.size() < 200'000) {
    text += random.pick({"a", "b"});
  }
  MatchOptions options;
  options.limits.max_memory = 4U << 20U;
  Matcher matcher = grammar.matcher({.pairs_after = 0}, options);
  CHECK(matcher.matches(text + "a" + std::string(24, 'b')));
  CHECK_FALSE(matcher.matches(text + std::string(25, 'b')));
}

TEST_CASE("another reading of one character in a run leaves the rest alone", "[engine]") {
  Matcher matcher = TestGrammar("s = *x \";\"\nx = DIGIT / \"1\"\n").matcher();
  const std::vector<Ambiguity> found = matcher.find_ambiguities("11111;", 5);
  REQUIRE(found.size() == 5);
  for (const Ambiguity& ambiguity : found) {
    CHECK(ambiguity.end - ambiguity.start == 1);
  }
}
