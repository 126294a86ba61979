// What the opaque types of the C interface are.
#pragma once

#include <abnf/c/boundary.hpp>
#include <abnf/parser.hpp>

struct abnf_options {
  abnf::LoadOptions load;
  abnf::ParseOptions parse;
};

struct abnf_grammar {
  abnf::Grammar grammar;
  std::string warnings;
};

struct abnf_parser {
  abnf::Parser parser;
};

struct abnf_tree {
  abnf::Tree tree;
};
