// belr, an ABNF interpreter. START and the listed rules become nodes.
#include <belr/abnf.h>
#include <belr/grammarbuilder.h>

#include <cstdio>
#include <fstream>
#include <list>
#include <sstream>

int main(int argc, char** argv) {
  if (argc != 5) {
    std::fputs("usage: peer_belr GRAMMAR START RULE,... FILE\n", stderr);
    return 2;
  }
  const auto grammar =
      belr::ABNFGrammarBuilder().createFromAbnfFile(argv[1], std::make_shared<belr::CoreRules>());
  if (!grammar) {
    return 2;
  }
  std::ostringstream content;
  content << std::ifstream(argv[4]).rdbuf();
  const std::string input = std::move(content).str();

  std::list<std::string> nodes{argv[2]};
  std::istringstream listed(argv[3]);
  for (std::string rule; std::getline(listed, rule, ',');) {
    nodes.push_back(rule);
  }
  belr::DebugParser parser(grammar);
  parser.setObservedRules(nodes);
  std::size_t length = 0;
  return parser.parseInput(argv[2], input, &length) && length == input.size() ? 0 : 1;
}
