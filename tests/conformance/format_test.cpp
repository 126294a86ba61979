// The formatter on real programs and real grammars.
#include <abnf/formatter.hpp>
#include <abnf/syntax/reader.hpp>
#include <abnf/text/failure.hpp>
#include <tests/support/catch.hpp>
#include <tests/support/format_properties.hpp>
#include <tests/support/shared_data.hpp>
#include <tests/support/suites.hpp>

#include <algorithm>

using namespace abnf;
using namespace abnf::testing;

namespace {

void check_programs(const std::string& language, const std::vector<tools::Case>& cases) {
  FormatProperties properties(language);
  const std::string start(value_or_throw(Grammar::load(language)).start_rule());
  std::uint32_t checked = 0;
  for (const tools::Case& test : cases) {
    if (test.expect == tools::Verdict::accept && to_lower(test.rule) == to_lower(start)) {
      CAPTURE(language, test.id);
      for (std::uint32_t round = 0; round < seed_count(1); ++round) {
        CHECK_THAT(properties.violation(test.input, ++checked), Equals(""));
      }
    }
  }
  CHECK(checked > 0);
}

/// Where each name and terminal starts, but for the first of a rule and those behind a count.
std::vector<std::uint32_t> inner_starts(const SyntaxTree& tree) {
  std::vector<std::uint32_t> starts;
  for (const Element& element : tree.elements) {
    if (element.kind == ElementKind::concatenation || element.kind == ElementKind::alternation) {
      for (const ElementId child : std::span(element.children).subspan(1)) {
        starts.push_back(tree.elements[child].span.begin);
      }
    }
  }
  std::ranges::sort(starts);
  return starts;
}

std::string with_insertions(const std::string& grammar, std::uint32_t seed,
                            std::initializer_list<const char*> insertions) {
  Random random(seed);
  const SyntaxTree tree = read_syntax("", grammar);
  std::string text;
  std::uint32_t from = 0;
  for (const std::uint32_t start : inner_starts(tree)) {
    text.append(tree.source->text({from, start}))
        .append(random.one_in(4) ? random.pick(insertions) : "");
    from = start;
  }
  return text.append(tree.source->text().substr(from));
}

std::string format_checked(const std::string& grammar, bool reflows) {
  const FormatOptions options{
      .newline = Newline::lf, .layout = {}, .limits = {}, .reflow = reflows};
  std::string once = value_or_throw(format_abnf(grammar, options));
  CHECK(value_or_throw(format_abnf(once, options)) == once);
  const SyntaxTree before = read_syntax("", grammar);
  const SyntaxTree after = read_syntax("", once);
  CHECK(after.comments.size() == before.comments.size());
  REQUIRE(after.definitions.size() == before.definitions.size());
  for (const DefinitionId id : before.definitions.ids()) {
    CHECK(same_elements(before, before.definitions[id].body, after, after.definitions[id].body));
  }
  return once;
}

} // namespace

TEST_CASE("Real programs keep their meaning, whatever their spacing and comments", "[shared]") {
  const auto shared = find_shared_data();
  if (!shared) {
    return;
  }
  for (const std::string language : {"leo", "leo-2021-09", "aleo", "aleo-outline", "beo"}) {
    check_programs(language, tools::read_cases(*shared / "languages" / (language + ".jsonl")));
  }
  for (const std::string language : {"leo-4", "aleo-4"}) {
    check_programs(language, tools::read_cases(*shared / "current" / (language + ".jsonl")));
  }
  for (const Suite& suite : read_suites(*shared)) {
    if (suite.name == "json") {
      check_programs("json", suite.cases);
    }
  }
}

TEST_CASE("Real grammars keep their rules, whatever their spacing and comments", "[shared]") {
  const auto shared = find_shared_data();
  if (!shared) {
    return;
  }
  std::uint32_t seed = 0;
  for (const char* kind : {"standard", "dialect"}) {
    for (const std::string& file : wild_files(*shared, kind)) {
      CAPTURE(file);
      const std::string grammar = file_content(*shared / "wild" / file);
      if (!read_syntax(file, grammar).errors.empty()) {
        CHECK(format_abnf(grammar).error().kind == ErrorKind::mismatch);
        continue;
      }
      for (const bool reflows : {false, true}) {
        const std::string formatted = decode_text(format_checked(grammar, reflows)).text;
        const std::string respaced = format_checked(
            with_insertions(formatted, ++seed, {" ", "\t ", "\n  ", " \n\t"}), reflows);
        CHECK((respaced == formatted || !reflows));
        format_checked(with_insertions(formatted, seed, {"; a\n ", "\n ; b\n ", " ; c\n ; d\n  "}),
                       reflows);
      }
    }
  }
}
