// Random grammars as ABNF text. The first rule is the start.
#pragma once

#include <tests/support/random.hpp>

#include <string>

namespace abnf::testing {

/// Over the letters a and b, with anything in it: recursion of every kind, cycles, nullable and
/// unproductive rules, prose, rules too big to inline, and a repeat too large to unroll.
[[nodiscard]] std::string random_grammar(Random& random);

/// The same, but most references stand between brackets or after a mark, as in real languages, so
/// that deeply nested texts have few enough readings for the naive recogniser.
[[nodiscard]] std::string random_nesting_grammar(Random& random);

/// Around one repeat with bounds of about 300, whose body may be nullable or recursive.
[[nodiscard]] std::string random_counting_grammar(Random& random);

/// With `;@token`. Names, numbers, marks and comments overlap, and beside them are lexical and
/// syntactic rules with anything in them. Terminals are in Latin-1.
[[nodiscard]] std::string random_two_level_grammar(Random& random);

/// With `;@token`, where all of `a-b-a-...` is a token that the parser seldom takes.
[[nodiscard]] std::string random_chain_grammar(Random& random);

} // namespace abnf::testing
