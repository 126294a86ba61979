// Lines that are walked side by side, against a parser that takes them one by one.
#include <abnf/match/line_reader.hpp>
#include <abnf/text/excerpt.hpp>
#include <tests/support/catch.hpp>
#include <tests/support/random_grammar.hpp>
#include <tests/support/random_text.hpp>
#include <tests/support/test_grammar.hpp>

using namespace abnf;
using namespace abnf::testing;

namespace {

using Rows = std::vector<std::string>;

std::string place_in(std::string_view line, std::optional<std::string_view> field) {
  return field ? " " + std::to_string(field->data() - line.data()) + "+" +
                     std::to_string(field->size())
               : " -";
}

Rows rows_by_parser(const Grammar& grammar, const ParseOptions& options, std::string_view text) {
  Parser parser(grammar, options);
  std::map<std::string_view, std::string> known;
  Rows rows;
  for_each_line(text, [&](std::string_view line) {
    std::string& row = known[line];
    if (row.empty()) {
      const Result<Tree> tree = parser.parse_borrowed(line);
      row = std::string(line) + (tree ? " matches" : " fails");
      for (const std::string& rule : tree ? options.keep : std::vector<std::string>()) {
        const std::optional<Node> node = tree->find(rule);
        row += place_in(line, node ? std::optional(node->text()) : std::nullopt);
      }
    }
    rows.push_back(row);
  });
  return rows;
}

/// Returns how many lines the lanes have judged.
std::uint64_t check_lines(const Grammar& grammar, const ParseOptions& options,
                          std::string_view text, CacheOptions cache = {}) {
  const Rows expected = rows_by_parser(grammar, options, text);
  LineReader reader(grammar, options, cache);
  Rows rows;
  const std::uint64_t matches = reader.read_fields(text, [&](const Line& line) {
    rows.push_back(std::string(line.text) + (line.matches ? " matches" : " fails"));
    for (const std::optional<std::string_view> field : line.fields) {
      rows.back() += place_in(line.text, field);
    }
  });
  REQUIRE(rows.size() == expected.size());
  if (const auto [row, other] = std::ranges::mismatch(rows, expected); row != rows.end()) {
    REQUIRE(*row == *other);
  }
  std::uint64_t failures = 0;
  CHECK(reader.check(text, [&](const Line& line) {
    failures += expected.at(line.index) == std::string(line.text) + " fails" ? 1U : 0U;
  }) == matches);
  CHECK(failures + matches == expected.size());
  return 2 * expected.size() - reader.parsed_lines();
}

std::string shuffled_lines(const std::vector<std::string>& lines, std::size_t size,
                           Random& random) {
  std::string text;
  while (text.size() < size) {
    text += random.pick(lines) + random.pick({"\n", "\n", "\n", "\r\n", "\r"});
  }
  return text + random.pick(lines);
}

ParseOptions keeping(std::vector<std::string> rules) {
  ParseOptions options;
  options.keep = std::move(rules);
  return options;
}

} // namespace

TEST_CASE("lanes give a parser's verdicts and fields on random grammars", "[lines]") {
  std::uint64_t in_lanes = 0;
  for (std::uint32_t seed = 0; seed < seed_count(40); ++seed) {
    Random random(seed);
    const std::string rules =
        seed % 2 == 0 ? random_grammar(random) : random_nesting_grammar(random);
    CAPTURE(seed, rules);
    const TestGrammar tested(rules);
    std::vector<std::string> lines{""};
    for (std::size_t count = 0; count < 30; ++count) {
      const std::string line =
          sample_text(*tested.graph, tested.start, count % 4, 24, random).value_or("ab");
      lines.push_back(count % 3 == 0 ? mutate(line, random) : line);
    }
    const Grammar grammar =
        *Grammar::from_text(rules)->starting_at(tested.graph->rules[tested.start].name);
    std::vector<std::string> keep;
    for (const RuleInfo& rule : grammar.rules().list()) {
      if (rule.is_own && (keep.empty() || !random.one_in(3))) {
        keep.insert(keep.begin(), std::string(rule.name));
      }
    }
    const CacheOptions cache = seed % 5 == 4 ? CacheOptions{.size = 1U << 16U} : CacheOptions{};
    in_lanes += check_lines(grammar, keeping(keep), shuffled_lines(lines, 24'000, random), cache);
  }
  CHECK(in_lanes > 50'000);
}

TEST_CASE("lanes join across long lines, and leave other characters to the parser", "[lines]") {
  const Grammar grammar = *Grammar::from_text(
      "pair = key \"=\" [ value ]\nkey = 1*ALPHA\nvalue = 1*( DIGIT / %x20AC )\n");
  const std::vector<std::string> lines{"a=1",
                                       "key=",
                                       "=2",
                                       "b=1\u20AC",
                                       "c=\xFF",
                                       "",
                                       repeated("k", 2080) + "=7",
                                       "d=" + repeated("8", 5000) + "x"};
  Random random(1);
  const std::string text = shuffled_lines(lines, 100'000, random) + "\nz=" + repeated("9", 20'000) +
                           "\n" + shuffled_lines(lines, 100'000, random);
  const ParseOptions options = keeping({"value", "pair", "KEY", "value"});
  CHECK(check_lines(grammar, options, text) > 100);
  CHECK(check_lines(grammar, options, text, {.lanes = false}) == 0);
  CHECK(check_lines(grammar, options, text, {.size = 0}) == 0);
}

TEST_CASE("a line parser tells trouble from a mismatch, and forgives", "[lines]") {
  const Grammar grammar = *Grammar::from_text("s = *\"a\" *\"a\" \"b\" [ LF ] / \"c\" LF\n");
  const std::string text = repeated("b\nab\nc\nx\n", 5000);
  ParseOptions options;
  CHECK(*LineParser(grammar, options).check(text) == 10'000);
  options.forgive = true;
  CHECK(*LineParser(grammar, options).check(text) == 15'000);
  options = {};
  options.reject_ambiguity = true;
  std::string seen;
  CHECK(*LineParser(grammar, options).check("b\nab\nx", [&](const Line& line) {
    seen += std::string(line.text) + (line.error != nullptr ? "? " : "! ");
  }) == 1);
  CHECK(seen == "ab? x! ");
  options = {};
  options.limits.should_stop = [] { return true; };
  CHECK(LineParser(grammar, options).check(text).error().kind == ErrorKind::cancelled);
  CHECK(LineParser(grammar, keeping({"none"})).check(text).error().kind == ErrorKind::usage);
}
