// Inputs in pieces, in each encoding, of great depth or length, and past the limits.
#include <abnf/text/failure.hpp>
#include <tests/support/catch.hpp>
#include <tests/support/test_grammar.hpp>

using namespace abnf;
using namespace abnf::testing;
using namespace std::literals;

namespace {

constexpr const char* brackets = R"x(s = "(" [s] ")")x";
constexpr const char* cubic = R"(s = s s s / s s / "a")";

std::string nested(std::size_t depth) {
  return repeated("(", depth) + repeated(")", depth);
}

/// Where the input made of `pieces` stops matching; nothing if it matches.
std::optional<std::uint64_t> mismatch_offset(Matcher& matcher,
                                             std::initializer_list<std::string_view> pieces) {
  matcher.begin();
  for (const std::string_view piece : pieces) {
    if (!matcher.feed(piece)) {
      break;
    }
  }
  return matcher.finish() ? std::nullopt : std::optional(matcher.mismatch().offset);
}

/// `matcher` must refuse to parse `input`.
Error refusal(Matcher& matcher, const std::string& input) {
  const auto result = guarded<bool>([&] { return matcher.parse(input).has_value(); });
  REQUIRE(!result);
  return result.error();
}

} // namespace

TEST_CASE("an input may be cut anywhere, even inside a character", "[engine]") {
  struct Row {
    Encoding encoding;
    std::string_view input;
    std::optional<std::uint64_t> offset;
  };
  const TestGrammar grammar(R"(s = *("a" / %xE9 / %x20AC / %x1F642) ".")");
  for (const Row& row : std::initializer_list<Row>{
           {Encoding::utf8, "a\u00E9\u20AC\U0001F642.", {}},
           {Encoding::utf8, "a\u20AC\u20AD.", 4},
           {Encoding::utf8, "a\xE2\x82", 1},
           {Encoding::utf8, "a\xE2\x82.", 1},
           {Encoding::utf8, "a.\xF0\x9F", 2},
           {Encoding::utf8, "\xC1\xA1.", 0},
           {Encoding::utf8, "\u00E9\U0001F642", 6},
           {Encoding::utf16, "a\0\xAC\x20\x3D\xD8\x42\xDE.\0"sv, {}},
           {Encoding::utf16, "\xFF\xFE\xE9\0\x3D\xD8\x42\xDE.\0"sv, {}},
           {Encoding::utf16, "\xFE\xFF\0a\xD8\x3D\xDE\x42\0."sv, {}},
           {Encoding::utf16, "\0a\x20\xAC\0."sv, {}},
           {Encoding::utf16, "a\0\x3D\xD8.\0"sv, 2},
           {Encoding::utf16, "a\0.\0a"sv, 4},
           {Encoding::latin1, "a\xE9.", {}},
           {Encoding::bytes, "a\u00E9.", 1},
       }) {
    for (const CacheOptions cache : cache_settings) {
      MatchOptions options;
      options.encoding = row.encoding;
      Matcher matcher = grammar.matcher(cache, options);
      const std::string_view input = row.input;
      CAPTURE(input, cache.size);
      CHECK(matcher.parse(input).has_value() == !row.offset);
      for (std::size_t first = 0; first <= input.size(); ++first) {
        for (std::size_t second = first; second <= input.size(); ++second) {
          CAPTURE(first, second);
          REQUIRE(
              mismatch_offset(matcher, {input.substr(0, first), input.substr(first, second - first),
                                        input.substr(second)}) == row.offset);
        }
      }
    }
  }
}

TEST_CASE("a million nested brackets make a tree", "[engine]") {
  constexpr std::uint32_t depth = 1'000'000;
  const std::string input = nested(depth);
  Matcher matcher = TestGrammar(brackets).matcher();
  CHECK(matcher.matches(input));
  CHECK(mismatch_offset(matcher, {input, ")"}) == 2 * depth);
  CHECK(!matcher.find_ambiguity(input));
  const NodeRecords tree = matcher.parse(input).value();
  REQUIRE(tree.size() == depth);
  CHECK(tree.front().size == depth);
  CHECK(tree.back().start == depth - 1);
  CHECK(tree.back().end == depth + 1);
}

TEST_CASE("long recursion stays within the default bound on work", "[engine]") {
  constexpr std::uint32_t length = 100'000;
  struct Row {
    const char* grammar;
    std::uint32_t innermost_start;
  };
  for (const Row& row : std::initializer_list<Row>{
           {R"(s = s "a" / "a")", 0},
           {R"(s = "a" s / "a")", length - 1},
           {R"(s = "a" [s])", length - 1},
           {"s = \"a\" [t]\nt = \"a\" [s]", length - 1},
           {"s = [t] \"a\"\nt = [s] \"a\"", 0},
       }) {
    for (const CacheOptions cache : cache_settings) {
      CAPTURE(row.grammar, cache.size);
      const std::string input = repeated("a", length);
      Matcher matcher = TestGrammar(row.grammar).matcher(cache);
      CHECK(matcher.matches(input));
      const NodeRecords tree = matcher.parse(input).value();
      CHECK(tree.size() == length);
      CHECK(tree.back().start == row.innermost_start);
    }
  }
}

TEST_CASE("a huge repeat count is exact", "[engine]") {
  Matcher matcher = TestGrammar(R"(s = 100000*100001"a")").matcher();
  CHECK(mismatch_offset(matcher, {repeated("a", 99'999)}) == 99'999U);
  CHECK(matcher.matches(repeated("a", 100'000)));
  CHECK(matcher.matches(repeated("a", 100'001)));
  CHECK(mismatch_offset(matcher, {repeated("a", 100'002)}) == 100'001U);
}

TEST_CASE("a limit names its flag and leaves the matcher usable", "[engine]") {
  MatchOptions options;
  const auto check_limit = [&](const char* grammar, const std::string& too_much, const char* flag,
                               const char* small) {
    Matcher matcher = TestGrammar(grammar).matcher({}, options);
    const Error error = refusal(matcher, too_much);
    CHECK(error.kind == ErrorKind::limit);
    CHECK_THAT(error.message(), ContainsSubstring(flag));
    CHECK(matcher.parse(small).has_value());
  };
  SECTION("memory") {
    options.limits.max_memory = 1U << 20U;
    check_limit(brackets, nested(1'000'000), "--max-memory", "(())");
  }
  SECTION("time") {
    options.limits.timeout = 100ms;
    check_limit(cubic, repeated("a", 50'000), "--timeout", "aaa");
  }
  SECTION("work") {
    check_limit(cubic, repeated("a", 50'000), "--timeout", "aaa");
  }
}

TEST_CASE("should_stop cancels the work", "[engine]") {
  bool is_stopped = false;
  MatchOptions options;
  options.limits.should_stop = [&] { return is_stopped; };
  Matcher matcher = TestGrammar(brackets).matcher({}, options);
  CHECK(matcher.matches(nested(100'000)));
  is_stopped = true;
  CHECK(refusal(matcher, nested(100'000)).kind == ErrorKind::cancelled);
}

#ifndef ABNF_NO_STOP_TOKEN
TEST_CASE("a stop request cancels the work", "[engine]") {
  std::stop_source source;
  MatchOptions options;
  options.limits.cancel = source.get_token();
  Matcher matcher = TestGrammar(brackets).matcher({}, options);
  CHECK(matcher.matches("()"));
  source.request_stop();
  CHECK(refusal(matcher, nested(100'000)).kind == ErrorKind::cancelled);
}
#endif

TEST_CASE("a long region and a long left recursion take little memory and work", "[engine]") {
  struct Row {
    const char* grammar;
    const char* unit;
    std::size_t nodes_for_a_unit;
  };
  for (const Row& row :
       {Row{"s = *line \"1\" / *( %x31-39 / \",\" )\nline = *300%x31-39 \",\"", "123456,", 1},
        Row{"s = s \",\" n / s \";\" n / n\nn = 1*%x31-39", "123456,654321;", 4}}) {
    CAPTURE(row.grammar);
    constexpr std::size_t count = 20'000;
    const std::string input = repeated(row.unit, count) + "1";
    MatchOptions options;
    options.limits.max_memory = 24 * input.size();
    Matcher matcher = TestGrammar(row.grammar).matcher({}, options);
    CHECK(matcher.parse(input)->size() / count == row.nodes_for_a_unit);
    CHECK(matcher.work_done() < 3 * input.size());
  }
}
