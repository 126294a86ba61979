// Grammars, parsers, trees and generators:
//
//   auto grammar = abnf::Grammar::from_text("list = item *(\",\" item)\nitem = 1*DIGIT\n");
//   if (!grammar) { std::cerr << grammar.error(); return 2; }
//   auto tree = abnf::Parser(*grammar).parse("1,22,333");
//   if (!tree) { std::cerr << tree.error(); return 1; }
//   for (abnf::Node item : tree->root().children()) { std::cout << item.text() << '\n'; }
#pragma once

#include <abnf/generate/coverage.hpp>
#include <abnf/generate/generator.hpp>
#include <abnf/grammar.hpp>
#include <abnf/lines.hpp>
#include <abnf/parser.hpp>
#include <abnf/search.hpp>
#include <abnf/tree/tree.hpp>
