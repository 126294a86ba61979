#include <abnf/diagrams.hpp>
#include <abnf/text/failure.hpp>
#include <abnf/tools/support/shared_options.hpp>

namespace abnf::tools {
namespace {

CommandInfo command_info() {
  return {
      "abnf-doc",
      "draw railroad diagrams of an ABNF grammar",
      "GRAMMAR",
      "Prints one HTML page that needs nothing else. For each rule it has a diagram, the canonical "
      "text and "
      "comments, links, and a shortest example. GRAMMAR is a grammar file, a document with a "
      "grammar in it, or "
      "the name of a shipped grammar.",
      "0 if it was drawn, 2 on trouble: usage, an unreadable file, an unusable grammar or a limit.",
      {{"abnf-doc rfc3986.txt > uri.html", "Make the page for an RFC."},
       {"abnf-doc json --svg number > number.svg", "Draw one rule."}}};
}

void run(CommandLine& line, Console& console) {
  LoadOptions load;
  DiagramOptions options;
  std::optional<std::string> rule;
  line.add({0, "svg", "RULE", "Print the diagram of one rule as an SVG file"},
           [&](const std::string& name) { rule = name; });
  line.add({0, "title", "TEXT", "The title of the page. Default: the name of the file"},
           [&](const std::string& title) { options.title = title; });
  add_grammar_options(line, load);
  add_limit_options(line, options.limits);
  const std::string path = sole_grammar(line.parse(), console);
  if (rule && load.start_rule.empty()) {
    load.start_rule = *rule;
  }
  const Grammar grammar = with_warnings_shown(value_or_throw(Grammar::load(path, load)), console);
  console.out() << value_or_throw(rule ? diagram_svg(grammar, *rule)
                                       : diagram_page(grammar, options));
}

} // namespace
} // namespace abnf::tools

int main(int argc, char** argv) {
  using namespace abnf::tools;
  return run_command(command_info(), argc, argv, run);
}
