// Uses every header, function and field that release 1.0 installed.
#include <abnf/abnf.hpp>
#include <abnf/diagrams.hpp>
#include <abnf/formatter.hpp>
#include <abnf/generate/generator.hpp>
#include <abnf/grammar.hpp>
#include <abnf/graph/load_options.hpp>
#include <abnf/lint/lint.hpp>
#include <abnf/parser.hpp>
#include <abnf/syntax/file_kind.hpp>
#include <abnf/text/diagnostic.hpp>
#include <abnf/text/encoding.hpp>
#include <abnf/text/limits.hpp>
#include <abnf/text/result.hpp>
#include <abnf/tree/tree.hpp>

#include <algorithm>
#include <iostream>
#include <sstream>

namespace {

template <class... Values>
void show(const Values&... values) {
  ((std::cout << values << ' '), ...);
  std::cout << ".\n";
}

template <class Enum>
int number(Enum value) {
  return static_cast<int>(value);
}

void show_tree(const abnf::Tree& tree) {
  const abnf::Node root = tree.root();
  show(tree.size(), tree.text(), root == tree.root(), root.children().empty());
  for (const abnf::Node child : root.children()) {
    show(child.rule(), child.start(), child.end(), child.text());
  }
  for (const abnf::WalkEvent event : abnf::Walk(*root.children().begin())) {
    show(event.kind == abnf::WalkEvent::Kind::enter, event.node.rule(), event.depth);
  }
  show((*tree.walk().begin()).kind == abnf::WalkEvent::Kind::leave);
  tree.print(std::cout, abnf::TreeFormat::json);
  show(tree.to_string(abnf::TreeFormat::sexp), tree.to_string(abnf::TreeFormat::dot).substr(0, 7));
  std::ostringstream outline;
  outline << tree;
  show(outline.str() == tree.to_string(abnf::TreeFormat::tree) + "\n");
}

void show_error(const abnf::Error& error) {
  const abnf::Diagnostic& first = error.diagnostics.front();
  const abnf::Position& position = error.position();
  show(number(error.kind), number(first.severity), first.file, position.offset, position.line,
       position.column, first.excerpt.text, first.excerpt.begin, first.excerpt.end,
       first.notes.size(), error.expected.empty(), error.message() == first.message);
  std::ostringstream text;
  text << error;
  show(text.str() == abnf::render(error), abnf::render(first, abnf::Color::always).empty());
}

void parse(const abnf::Grammar& grammar) {
  const abnf::Limits limits{1U << 28U, std::chrono::seconds(600), std::stop_token()};
  const abnf::ParseOptions options{abnf::Encoding::utf8, {"entry", "name"}, true, true, limits};
  abnf::Parser first(grammar, options);
  abnf::Parser parser = std::move(first);
  show_tree(*parser.parse("set a = b; set c = 2;", "plan"));
  show_error(parser.check("set a;", "plan").error());
  show(parser.feed("set a "), parser.feed("= 1;"), static_cast<bool>(parser.finish("pieces")));

  std::stop_source source;
  source.request_stop();
  abnf::ParseOptions stopped;
  stopped.limits.cancel = source.get_token();
  const abnf::Grammar cubic = *abnf::Grammar::from_text("s = s s / \"a\"\n");
  parser = abnf::Parser(cubic, stopped);
  show(parser.check(std::string(5000, 'a')).error().kind == abnf::ErrorKind::cancelled);
}

void generate(const abnf::Grammar& grammar) {
  const abnf::GenerateOptions options{7, 50, {}};
  abnf::Generator generator = *abnf::Generator::create(grammar, options);
  abnf::Parser parser(grammar);
  const abnf::Cover cover = *generator.cover();
  show(static_cast<bool>(parser.check(*generator.match())),
       static_cast<bool>(parser.check(*generator.near_miss())), cover.texts.empty(),
       cover.out_of_reach.size());
}

void lint() {
  const abnf::LintOptions options{{}, {"ambiguous"}, {"unused-rule"}, {}};
  const std::vector<abnf::Finding> findings = *abnf::lint_text("s = *\"a\" *\"a\"\n", options);
  const abnf::Finding& found = *std::ranges::find(findings, "ambiguous", &abnf::Finding::check);
  show(found.rule, *found.witness, found.diagnostic.position.line);
  show(static_cast<bool>(abnf::lint("plan.abnf")));
  const std::vector<abnf::CheckInfo> checks = abnf::lint_checks();
  const abnf::CheckInfo& check =
      *std::ranges::find(checks, "undefined-rule", &abnf::CheckInfo::name);
  show(check.severity == abnf::Severity::error, check.is_on_by_default, check.summary.empty(),
       check.explanation.empty(), check.example.empty());
}

void format(const abnf::Grammar& grammar) {
  const abnf::FormatOptions options{60, abnf::Newline::lf, true, true, "", {}};
  show(*abnf::format_abnf("a=bb/\"c\"\r\nbb=DIGIT\r\n", options, "g.abnf"));
  show(*abnf::extract_abnf("```abnf\na=DIGIT\n```\n", {}, "g.md"));
  show(*abnf::Formatter::create(grammar)->format("set a=[1,2];", "a.plan"));
  const abnf::DiagramOptions diagrams{"A plan", {}};
  show(abnf::diagram_page(grammar, diagrams)->find("A plan") != std::string::npos,
       abnf::diagram_svg(grammar, "sum")->substr(0, 4));
}

} // namespace

int main() {
  const abnf::LoadOptions options{
      "sum", {"plan.abnf"}, {"call.abnf"}, abnf::FileKind::grammar, true};
  const abnf::Result<abnf::Grammar> sum = abnf::Grammar::load("base.abnf", options);
  show(sum->start_rule(), sum->starting_at("UNIT")->start_rule());
  show(number(abnf::Grammar::load("missing.abnf").error().kind), number(abnf::Encoding::latin1),
       number(abnf::FileKind::document), number(abnf::Newline::crlf));
  const abnf::Grammar grammar = *abnf::Grammar::load("plan.abnf");
  parse(grammar);
  generate(grammar);
  lint();
  format(grammar);
}
