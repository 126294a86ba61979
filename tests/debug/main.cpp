// abnf-debug: the tables of a grammar, and a parse step by step. It is not installed.
#include <abnf/graph/loader.hpp>
#include <abnf/match/grammar_access.hpp>
#include <abnf/recognise/character.hpp>
#include <abnf/text/failure.hpp>
#include <abnf/tools/support/shared_options.hpp>
#include <tests/debug/views.hpp>

namespace abnf::tools {
namespace {

CommandInfo command_info() {
  return {"abnf-debug",
          "show what the engine makes of a grammar",
          "tables GRAMMAR | trace GRAMMAR TEXT",
          "Prints the automata of GRAMMAR, or each step of the recogniser on TEXT.",
          "0 if TEXT matches, 1 if not, 2 on trouble.",
          {{"abnf-debug tables json", "Print the program for a verdict."},
           {"abnf-debug trace json '[1]' --tree", "Also print the regions of the tree."}}};
}

void run(CommandLine& line, Console& console) {
  LoadOptions load;
  bool builds_tree = false;
  std::vector<std::string> keep;
  line.add_flag({0, "tree", "", "Use the program for a tree, not that for a verdict"}, builds_tree);
  line.add_list({0, "keep", "RULE,...", "The same, with nodes for these rules only"}, keep);
  add_grammar_options(line, load);
  const std::vector<std::string> operands = line.parse();
  if (!(operands.size() == 2 && operands[0] == "tables") &&
      !(operands.size() == 3 && operands[0] == "trace")) {
    fail_usage("the operands are tables GRAMMAR, or trace GRAMMAR TEXT");
  }
  const Grammar grammar = value_or_throw(Grammar::load(operands[1], load));
  const RuleGraph& graph = *GrammarAccess::graph(grammar);
  const Encoding encoding = default_encoding(graph);
  ProgramSpec spec{GrammarAccess::start(grammar),
                   {},
                   domain_of(encoding),
                   builds_tree || !keep.empty() ? Detail::rules : Detail::verdict,
                   RuleFlags(keep.empty() ? 0 : graph.rules.size())};
  for (const std::string& name : keep) {
    spec.kept[require_rule(graph, name)] = true;
  }
  const debug::Inspection inspection{graph, *GrammarAccess::tables(grammar.rules()), spec,
                                     encoding};
  if (operands[0] == "tables") {
    debug::print_tables(inspection);
  } else if (!debug::print_trace(inspection, operands[2])) {
    console.report().raise(Status::no);
  }
}

} // namespace
} // namespace abnf::tools

int main(int argc, char** argv) {
  using namespace abnf::tools;
  return run_command(command_info(), argc, argv, run);
}
