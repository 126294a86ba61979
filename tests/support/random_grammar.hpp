// Random grammars as ABNF text. The rules are r0, the start, to r4 at most.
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

} // namespace abnf::testing
