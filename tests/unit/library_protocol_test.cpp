// What someone who writes a protocol parser with the library needs of it.
#include <abnf/abnf.hpp>
#include <abnf/formatter.hpp>
#include <abnf/match/grammar_access.hpp>
#include <abnf/text/decoding.hpp>
#include <abnf/text/excerpt.hpp>
#include <tests/support/shared_data.hpp>
#include <tests/support/test_grammar.hpp>

#include <tests/support/catch.hpp>

#include <map>
#include <thread>

using namespace abnf;
using abnf::testing::repeated;

namespace {

const Grammar& lists() {
  static const Grammar grammar = *Grammar::from_text(
      "list = \"(\" *( item / list / LF / CR / %x20-27 / %x80-10FFFF ) \")\"\nitem = DIGIT\n");
  return grammar;
}

/// The length, with `+` if the match could grow; `?` for no length; or `!` and a mismatch's offset.
std::string prefix_of(const Grammar& grammar, std::string_view text) {
  const Result<Prefix> prefix = Parser(grammar).match_prefix(text);
  if (!prefix) {
    return "!" + std::to_string(prefix.error().position().offset);
  }
  return (prefix->length ? std::to_string(*prefix->length) : "?") + (prefix->could_grow ? "+" : "");
}

/// How many pieces are taken before `feed` gives up.
int pieces_taken(Parser& parser, std::string_view first, std::string_view others) {
  int count = 0;
  for (bool more = parser.feed(first); more && count < 100; ++count) {
    more = parser.feed(others);
  }
  return count;
}

} // namespace

TEST_CASE("Rules are listed, and numbered in the order written") {
  const RuleSet rules = *RuleSet::from_text("a = b\nb = DIGIT\nc = nowhere\n");
  const std::vector<RuleInfo> listed = rules.list();
  CHECK(std::ranges::count_if(listed, &RuleInfo::is_own) == 3);
  CHECK((listed[1].name == "b" && listed[1].id == RuleId{1} && listed[1].position.line == 2));
  CHECK(rules.find("C") == RuleId{2});
  CHECK_FALSE(rules.find("nowhere"));
  CHECK(rules.starting_at("c").error().kind == ErrorKind::grammar);
  CHECK(Parser(*rules.starting_at("b")).parse("1")->root().rule_id() == RuleId{1});
}

TEST_CASE("Nodes are found by rule, and know their parents") {
  const Tree tree = *Parser(lists()).parse("((1)2(3))");
  const RuleId item = *lists().rules().find("item");
  CHECK(tree.root().child(item)->text() == "2");
  CHECK(tree.root().find("ITEM")->text() == "1");
  CHECK_FALSE(tree.root().child("DIGIT"));
  CHECK_FALSE(tree.root().child("list")->find("list"));
  std::string parents;
  for (const Node node : tree.root().descendants(item)) {
    parents += node.parent()->text();
  }
  CHECK(parents == "(1)((1)2(3))(3)");
  CHECK_FALSE(tree.root().parent());
}

TEST_CASE("A node's line and column are right in each encoding") {
  const std::string text =
      "(" + repeated("1\r\n\u00E9\u20AC2 \r\U0001F600 3\n", 200) + repeated("\u00E94", 500) + ")";
  const Tree plain = *Parser(lists()).parse(text);
  ParseOptions options;
  options.encoding = Encoding::utf16;
  const Tree wide = *Parser(lists(), options).parse(encode_text(text, {Charset::utf16_le, true}));
  const std::vector<Node> items = plain.root().descendants("item");
  const std::vector<Node> wide_items = wide.root().descendants("item");
  REQUIRE((items.size() == 1100 && wide_items.size() == 1100));
  for (std::size_t index = 0; index < items.size(); ++index) {
    const Position expected = position_at(text, items[index].start());
    for (const Node node : {items[index], wide_items[index]}) {
      const Position found = node.position();
      REQUIRE((found.line == expected.line && found.column == expected.column &&
               found.offset == node.start()));
    }
  }
}

TEST_CASE("A borrowed text is not copied") {
  const std::string text = "(1)";
  Parser parser(lists());
  CHECK(static_cast<const void*>(parser.parse_borrowed(text)->text().data()) == text.data());
  CHECK(static_cast<const void*>(parser.parse(text)->text().data()) != text.data());
}

TEST_CASE("A prefix has its length, and says whether it could grow") {
  CHECK(prefix_of(lists(), "((1))(2)") == "5");
  CHECK(prefix_of(lists(), "(((((1)))))") == "11");
  CHECK(prefix_of(lists(), "((1)") == "?+");
  CHECK(prefix_of(lists(), "(\xC3") == "?+");
  CHECK(prefix_of(lists(), "") == "?+");
  CHECK(prefix_of(lists(), "(1x)") == "!2");
  const Grammar number = *Grammar::from_text("n = *DIGIT [ \".\" 1*DIGIT ]\n");
  CHECK(prefix_of(number, "12") == "2+");
  CHECK(prefix_of(number, "12.") == "2+");
  CHECK(prefix_of(number, "12.x") == "2");
  CHECK(prefix_of(number, "x") == "0");

  const Grammar tokens = *Grammar::from_text(";@token t\n;@skip SP\n;@start s\ns = \"let\" n [ "
                                             "\";\" ]\nt = 1*ALPHA / n / \";\"\nn = 1*DIGIT\n");
  CHECK(prefix_of(tokens, "let 12 ; let") == "8");
  CHECK(prefix_of(tokens, "let 12;") == "7");
  CHECK(prefix_of(tokens, "let 12") == "6+");
  CHECK(prefix_of(tokens, "le") == "?+");
  CHECK(prefix_of(tokens, "let ; ") == "!4");
}

TEST_CASE("Loading with a supplier touches no file") {
  const std::map<std::string, std::string> files{
      {"top/main.abnf",
       ";@import \"../base.abnf\"\nmain = base other host ; host is in RFC 3986\n"},
      {"base.abnf", "base = \"b\"\n"},
      {"lib", "other = \"o\"\n"},
      {"over", "base =/ \"c\"\n"},
      {"rfc/rfc3986.txt", "Text\n\n   host = 1*DIGIT\n"}};
  LoadOptions options;
  options.libraries = {"lib", "rfc/"};
  options.overlays = {"over"};
  options.files = [&](const std::string& name) {
    return files.contains(name) ? std::optional(files.at(name)) : std::nullopt;
  };
  CHECK(Parser(*Grammar::load("top/main.abnf", options)).check("co12"));

  const std::string real = (testing::project_root() / "grammars/examples/version.abnf").string();
  const std::string imports = ";@import \"" + real + "\"\n";
  LoadOptions sealed;
  sealed.files = no_files;
  REQUIRE(Grammar::from_text(imports));
  CHECK(Grammar::from_text(imports, sealed).error().message().starts_with("cannot import"));
  CHECK(Grammar::load(real, sealed).error().kind == ErrorKind::file);
  CHECK(Grammar::load("-", sealed).error().kind == ErrorKind::file);
  CHECK(Grammar::from_text(";@import \"json\"\n", sealed));
  sealed.libraries = {real};
  CHECK(Grammar::from_text("a = version\n", sealed).error().kind == ErrorKind::file);
}

TEST_CASE("A parser outlives its limits") {
  ParseOptions options;
  options.limits.max_memory = 2'000'000;
  Parser parser(*Grammar::from_text("s = s s / \"a\"\n"), options);
  CHECK(parser.check(std::string(100'000, 'a')).error().kind == ErrorKind::limit);
  CHECK(parser.check("aaa"));
  Limits cancelled;
  cancelled.should_stop = [] { return true; };
  parser.set_limits(cancelled);
  CHECK(parser.parse("aaa").error().kind == ErrorKind::cancelled);
  parser.set_limits({});
  CHECK(parser.parse("aaa"));
}

TEST_CASE("Feeding stops when nothing can save the input") {
  for (const char* language : {"json", "leo"}) {
    for (const int variant : {0, 1, 2, 3}) {
      ParseOptions options;
      options.forgive = variant == 1;
      options.reject_ambiguity = variant == 2;
      options.explain = variant != 3;
      Parser parser(*Grammar::load(language), options);
      CHECK(pieces_taken(parser, "]] is wrong from the start\n", "and so on\n") == 0);
      CHECK(parser.finish().error().position().offset == 0);
    }
  }
}

TEST_CASE("Feeding goes on while forgiving could save the input") {
  ParseOptions options;
  options.forgive = true;
  Parser parser(*Grammar::from_text("s = *( 1*DIGIT CRLF )\n"), options);
  CHECK(pieces_taken(parser, "\xEF\xBB\xBF", "12345\n") == 100);
  CHECK(parser.finish());
  CHECK(pieces_taken(parser, "1\n2\nx", "12345\n") < 10);
  CHECK(parser.finish().error().position().offset == 4);
}

TEST_CASE("A forgiven byte-order mark is no column") {
  ParseOptions options;
  options.forgive = true;
  const Tree tree =
      *Parser(*Grammar::from_text("s = *( ALPHA / LF )\n"), options).parse("\uFEFFxy\nz");
  CHECK(tree.root().descendants("ALPHA")[1].position().column == 2);
  CHECK(tree.root().descendants("ALPHA")[2].position().column == 1);
}

TEST_CASE("Limits hold for ABNF's own formatter") {
  const std::string rules = repeated("a=\"x\"\n", 1000);
  FormatOptions options;
  options.limits.should_stop = [] { return true; };
  CHECK(format_abnf(rules, options).error().kind == ErrorKind::cancelled);
  CHECK(extract_abnf("```abnf\n" + rules + "```\n", options).error().kind == ErrorKind::cancelled);
  options.limits = {};
  options.limits.max_memory = 10'000;
  CHECK(format_abnf(rules, options).error().kind == ErrorKind::limit);
}

TEST_CASE("Parsers on all threads share one set of tables", "[threads]") {
  const Grammar leo = *Grammar::load("leo");
  const auto work = [&] {
    return Parser(leo).check("function f() {}") && Parser(leo).parse("function f() {}");
  };
  std::atomic<int> matches = 0;
  std::vector<std::thread> threads;
  threads.reserve(4);
  while (threads.size() < 4) {
    threads.emplace_back([&] { matches += work() ? 1 : 0; });
  }
  std::ranges::for_each(threads, &std::thread::join);
  CHECK(matches == 4);

  const Grammar alone = *Grammar::load("leo");
  REQUIRE((Parser(alone).check("function f() {}") && Parser(alone).parse("function f() {}")));
  const std::size_t once = GrammarAccess::tables(alone.rules())->compilations();
  CHECK(once >= 3);
  CHECK(GrammarAccess::tables(leo.rules())->compilations() == once);
}
