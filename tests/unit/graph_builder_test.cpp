// Name resolution, overlays, faults, the start rule and the analyses.
#include <abnf/graph/analysis.hpp>
#include <abnf/graph/builder.hpp>
#include <abnf/graph/loader.hpp>
#include <abnf/syntax/reader.hpp>
#include <abnf/tables/plan.hpp>
#include <abnf/text/failure.hpp>
#include <tests/support/catch.hpp>

#include <fmt/core.h>

#include <random>

using namespace abnf;

namespace {

RuleGraph graph_of(const std::string& grammar, const std::string& overlay = "") {
  GrammarFiles files = read_grammar_files({"g", std::string(grammar), {}, false}, {});
  files.stack.push_back({read_syntax("o", overlay), RuleOrigin::overlay, {}});
  return build_rule_graph(std::move(files), Strictness::dialects);
}

std::string show(const RuleGraph& graph, ExprId id) {
  const Expr& expr = graph.exprs[id];
  std::string children;
  for (const ExprId child : expr.children) {
    children += children.empty() ? "" : expr.kind == ExprKind::alternation ? "/" : " ";
    children += show(graph, child);
  }
  if (expr.kind == ExprKind::repetition) {
    return fmt::format("{}*{}:{}", expr.min, expr.max == unbounded ? "" : std::to_string(expr.max),
                       children);
  }
  return children.empty() ? std::string(expr.location.text()) : "(" + children + ")";
}

std::string body_of(const RuleGraph& graph, std::string_view rule) {
  return show(graph, graph.rules[require_rule(graph, rule)].body);
}

/// The messages that stop a run from `start`, each after its line's number.
std::string objections(const RuleGraph& graph, std::string_view start = "") {
  const auto result =
      guarded<void>([&] { require_usable(graph, choose_start_rule(graph, start)); });
  std::string text;
  for (const Diagnostic& diagnostic :
       result ? std::vector<Diagnostic>() : result.error().diagnostics) {
    text += fmt::format("{}: {}\n", diagnostic.position.line, diagnostic.message);
  }
  return text;
}

std::string default_start(const RuleGraph& graph) {
  return graph.rules[choose_start_rule(graph, "")].name;
}

} // namespace

TEST_CASE("Brackets, extensions and lists are spelled out") {
  const auto [grammar, body] = GENERATE(table<std::string, std::string>({
      {"a = ((b)) [c]", "(b 0*1:c)"},
      {"a =/ b / c\nA = d / e\na =/ f", "(d/e/b/c/f)"},
      {"a = 1#b", "(b 0*:((OWS \",\" OWS) b))"},
      {"a = 2#5b", "(b 1*4:((OWS \",\" OWS) b))"},
      {"a = #b", "0*1:(b 0*:((OWS \",\" OWS) b))"},
      {"a = #1b", "0*1:b"},
  }));
  CHECK(body_of(graph_of(grammar), "a") == body);
}

TEST_CASE("A grammar's own rules do not change the built-in ones") {
  const RuleGraph graph = graph_of("a = HEXDIG 1#digit\ndigit = \"x\"\nOWS = \"y\"\nsp = \"z\"");
  for (const Expr& expr : graph.exprs) {
    if (expr.kind == ExprKind::reference) {
      CHECK((graph.rules[expr.rule].origin == RuleOrigin::built_in) ==
            (expr.location.text() != "digit"));
    }
  }
  CHECK(body_of(graph, "DIGIT") == "\"x\"");
  CHECK(body_of(graph, "bit") == "(\"0\"/\"1\")");
  CHECK(body_of(graph_of("DIGIT =/ \"_\""), "digit") == "(%x30-39/\"_\")");
  CHECK(objections(graph_of("a = 1#BIT OWS")) == "1: no rule named \"OWS\"\n");
}

TEST_CASE("An overlay replaces with = and extends with =/") {
  const RuleGraph graph =
      graph_of("s = a b c\na = (\na =/ x\nb = \"1\"", "A = \"2\"\nb =/ c\nc = \"3\"");
  CHECK(graph.faults.empty());
  CHECK(body_of(graph, "a") == "\"2\"");
  CHECK(body_of(graph, "b") == "(\"1\"/c)");
  CHECK(graph_of("a = BIT", "a =/ (").faults.size() == 1);
}

TEST_CASE("A fault makes a grammar unusable only where it is reached") {
  const auto [rule, kind, message] = GENERATE(table<std::string, FaultKind, std::string>({
      {"b = (", FaultKind::syntax, "expected an element"},
      {"b = 0digti digti", FaultKind::undefined_rule, "did you mean \"DIGIT\"?"},
      {"b = #x23-5b", FaultKind::undefined_rule, "did you mean the value %x23-5B?"},
      {"b = \"x\"\nB = %s\"x\"", FaultKind::duplicate_rule, "names ignore case"},
      {"b =/ BIT", FaultKind::extension_without_base, "not defined with \"=\""},
      {"b = 1#%x39-30", FaultKind::empty_range, "%x39-30 is empty"},
      {"b = 5*2BIT", FaultKind::empty_repeat, "5*2 is empty"},
  }));
  const RuleGraph graph = graph_of("a = sound b\nsound = BIT\n" + rule);
  REQUIRE(graph.faults.size() == 1);
  CHECK(graph.faults[0].kind == kind);
  CHECK_THAT(objections(graph), testing::ContainsSubstring(message));
  CHECK(objections(graph, "sound").empty());
}

TEST_CASE("A rule may be restated in another spelling") {
  CHECK(graph_of("a = 0*BIT %x41 \"b\"\nA = ( *bit 'A' \"B\" ) ; again").faults.empty());
}

TEST_CASE("A broken rule causes no cascade and cannot hide behind the choice of a start rule") {
  const RuleGraph graph = graph_of("part = leaf\nleaf = BIT\ntop = part )\nother = ]");
  CHECK(default_start(graph) == "top");
  CHECK(objections(graph) ==
        "3: \")\" closes nothing\n4: expected an element between \"=\" and \"]\"\n");
}

TEST_CASE("Notes explain definitions that were lost") {
  const auto note = [](const std::string& text) {
    return graph_of(text).faults.at(0).diagnostic.notes.at(0).message;
  };
  CHECK_THAT(note("a = b; b = BIT;"), testing::ContainsSubstring("starts a comment"));
  CHECK_THAT(note("a = BIT\nb BIT"), testing::ContainsSubstring("continues the rule"));
}

TEST_CASE("Strict reading turns dialects into faults") {
  LoadOptions options;
  options.strict = true;
  CHECK(objections(read_rule_graph("g", "a = SP | CR", options)) ==
        "1: \"|\" between alternatives is not standard ABNF; write /\n");
}

TEST_CASE("A missing start rule is explained") {
  CHECK(objections(graph_of("")) == "0: the grammar is empty\n");
  CHECK(objections(graph_of("name = BIT"), "nmae") ==
        "0: no rule named \"nmae\"; did you mean \"name\"?\n");
}

TEST_CASE("The default start rule is the first that reaches the most of the grammar's rules") {
  CHECK(default_start(graph_of("a = \"x\"\nb = LWSP")) == "a");
  std::mt19937 random(2);
  for (int round = 0; round < 20; ++round) {
    // Few rules are referred to, so that there are more candidates than one pass takes.
    std::string text;
    for (int rule = 0; rule < 200; ++rule) {
      text += fmt::format("r{} = BIT", rule);
      for (auto count = random() % 4; count > 0; --count) {
        text += fmt::format(" r{}", random() % 40 * 5);
      }
      text += '\n';
    }
    const RuleGraph graph = graph_of(text);
    std::vector<std::ptrdiff_t> reach;
    for (const RuleId rule : IdRange<RuleId>(200)) {
      const RuleFlags reached = reachable_rules(graph, std::array{rule});
      reach.push_back(std::count(reached.begin(), reached.end(), true));
    }
    REQUIRE(default_start(graph) ==
            fmt::format("r{}", std::ranges::max_element(reach) - reach.begin()));
  }
}

TEST_CASE("Nullable, productive and cyclic rules are found") {
  const auto [grammar, facts] = GENERATE(table<std::string, std::string>({
      {"a = BIT", "productive"},
      {"a = b b\nb = [ BIT ]", "nullable productive"},
      {"a = 0<x>", "nullable productive"},
      {"a = <x>", ""},
      {"a = BIT a", ""},
      {"a = [ BIT ] b / BIT\nb = a", "productive cyclic"},
      {"a = 2a / BIT", "productive"},
      {"a = 2a / \"\"", "nullable productive cyclic"},
  }));
  const RuleGraph graph = graph_of(grammar);
  const RuleId rule = require_rule(graph, "a");
  const ExprFlags nullable = nullable_exprs(graph);
  CAPTURE(grammar);
  CHECK(facts == fmt::format("{}{}{}", nullable[graph.rules[rule].body] ? "nullable " : "",
                             matchable_exprs(graph, {})[graph.rules[rule].body] ? "productive" : "",
                             cyclic_rules(graph, nullable)[rule] ? " cyclic" : ""));
}

TEST_CASE("A search takes arcs in the order given and marks where cycles close") {
  const Digraph graph{5, {{0, 2}, {2, 0}, {0, 1}, {1, 3}}};
  const DepthFirstOrder order = depth_first_order(graph, std::array<Vertex, 1>{0});
  CHECK(order.post_order == std::vector<Vertex>{2, 3, 1, 0});
  CHECK(order.closes_cycle == std::vector{true, false, false, false, false});
  CHECK(strong_components(graph).on_cycle == std::vector{true, false, true, false, false});
}

TEST_CASE("Nothing recurses along a chain of 50,000 rules") {
  std::string text = "r0 = \"\"\n";
  for (int rule = 1; rule <= 50'000; ++rule) {
    text += fmt::format("r{} = r{}\n", rule, rule - 1);
  }
  const RuleGraph graph = graph_of(text);
  CHECK(default_start(graph) == "r50000");
  CHECK(nullable_exprs(graph)[graph.rules[require_rule(graph, "r50000")].body]);
}
