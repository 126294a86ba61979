// The public interface, as a program uses it.
#include <abnf/abnf.hpp>
#include <tests/support/catch.hpp>

#include <thread>

using namespace abnf;

namespace {

Grammar list_grammar() {
  return *Grammar::from_text("list = item *(\",\" item)\nitem = 1*DIGIT\n");
}

} // namespace

TEST_CASE("a tree outlives its parser, grammar and text", "[library]") {
  const Tree tree = *Parser(list_grammar()).parse(std::string("1,22"));
  std::vector<std::string_view> items;
  for (const Node item : tree.root().children()) {
    CHECK(item.rule() == "item");
    items.push_back(item.text());
  }
  CHECK(items == std::vector<std::string_view>{"1", "22"});
  CHECK(tree.size() == 6);
}

TEST_CASE("a walk enters and leaves every node", "[library]") {
  ParseOptions options;
  options.keep = {"item"};
  const Tree tree = *Parser(list_grammar(), options).parse("1,22");
  std::string events;
  for (const WalkEvent event : tree.walk()) {
    events += event.kind == WalkEvent::Kind::enter ? "(" + std::to_string(event.depth) : ")";
  }
  CHECK(events == "(0(1)(1))");
  CHECK(tree.to_string(TreeFormat::sexp) == "(list 0 4 (item 0 1) (item 2 4))");
}

TEST_CASE("errors are values with a position", "[library]") {
  const Result<Grammar> broken = Grammar::from_text("a = \"x\"\n    b\n");
  REQUIRE(!broken);
  CHECK(broken.error().kind == ErrorKind::grammar);
  CHECK(broken.error().position().line == 2);
  CHECK(Grammar::load("no such file.abnf").error().kind == ErrorKind::file);
  CHECK(list_grammar().starting_at("none").error().kind == ErrorKind::usage);

  const Result<Tree> tree = Parser(list_grammar()).parse("1,x", "numbers");
  REQUIRE(!tree);
  CHECK(tree.error().kind == ErrorKind::mismatch);
  CHECK(tree.error().position().column == 3);
  CHECK(tree.error().diagnostics.front().file == "numbers");
  CHECK(tree.error().expected == std::vector<std::string>{"item"});
}

TEST_CASE("a parser takes one stream after another", "[library]") {
  Parser parser(list_grammar());
  CHECK(parser.feed("1,"));
  CHECK(parser.feed("2"));
  CHECK(parser.finish());
  parser.feed("1,");
  CHECK(parser.finish().error().position().offset == 2);
  CHECK(!parser.finish());
  CHECK(parser.check("3"));
}

TEST_CASE("threads share a grammar", "[library][threads]") {
  const Grammar grammar = list_grammar();
  std::vector<std::size_t> sizes(4);
  std::vector<std::thread> threads;
  threads.reserve(sizes.size());
  for (std::size_t& size : sizes) {
    threads.emplace_back([&] { size = Parser(grammar).parse("1,22")->size(); });
  }
  for (std::thread& thread : threads) {
    thread.join();
  }
  CHECK(sizes == std::vector<std::size_t>(4, 6));
}

#ifndef ABNF_NO_STOP_TOKEN
TEST_CASE("another thread cancels a parse, and the parser says so", "[library][threads]") {
  std::stop_source stop;
  ParseOptions options;
  options.limits.timeout = std::chrono::hours(1);
  options.limits.cancel = stop.get_token();
  Parser parser(*Grammar::from_text("s = s s / \"a\"\n"), options);
  REQUIRE(parser.check("aaa"));
  const std::jthread canceller([&] { stop.request_stop(); });
  CHECK(parser.check(std::string(100'000, 'a')).error().kind == ErrorKind::cancelled);
}
#endif

TEST_CASE("unsaved text stands for a grammar and its imports", "[library]") {
  LoadOptions options;
  options.unsaved = [](const std::string& path) -> std::optional<std::string> {
    if (path == "/nowhere/main.abnf") {
      return ";@import \"base.abnf\"\ns = t\n";
    }
    return path == "/nowhere/base.abnf" ? std::optional<std::string>("t = DIGIT\n") : std::nullopt;
  };
  CHECK(Parser(*Grammar::load("/nowhere/main.abnf", options)).check("1"));
  CHECK(Grammar::load("/nowhere/other.abnf", options).error().kind == ErrorKind::file);
}

TEST_CASE("an encoding among the options replaces the grammar's", "[library]") {
  constexpr std::string_view text = ";@encoding latin-1\ns = %xE9\n";
  CHECK(RuleSet::from_text(text)->encoding() == Encoding::latin1);
  LoadOptions options;
  options.encoding = Encoding::utf8;
  CHECK(*Generator::create(*Grammar::from_text(text, options))->match() == "\xC3\xA9");
}
