// Uses each public header, as a program outside the project would.
#include <abnf/abnf.hpp>
#include <abnf/diagrams.hpp>
#include <abnf/formatter.hpp>
#include <abnf/lint/lint.hpp>

#include <iostream>

int main() {
  const abnf::Grammar grammar = *abnf::Grammar::load("json");
  abnf::Parser parser(grammar);
  const bool works = parser.parse("[1,2]")->root().rule() == grammar.start_rule() &&
                     parser.check("[1,]").error().position().column == 4 &&
                     *abnf::Formatter::create(grammar)->format("[1,2]") == "[1, 2]\n" &&
                     abnf::lint_text("a = b\n")->front().check == "undefined-rule" &&
                     parser.check(*abnf::Generator::create(grammar)->match()) &&
                     abnf::diagram_svg(grammar, "number")->starts_with("<svg");
  std::cout << (works ? "The library works.\n" : "The library gave a wrong result.\n");
  return works ? 0 : 1;
}
