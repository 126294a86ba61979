// A backtracking engine takes exponential time on a loop that matches some text in two ways, since
// it matches n copies of that text in 2^n. Such a loop is replaced by the term of its minimal
// deterministic automaton, which has one way for each text.
#pragma once

#include <abnf/convert/terms.hpp>

namespace abnf {

struct Tamed {
  TermId term;
  /// The first loop that may still be ambiguous.
  std::optional<TermId> risk;
};

/// Also in the bodies of the symbols that it calls. A loop with a call or a capture is left as it
/// is.
[[nodiscard]] Tamed tame_loops(Terms& terms, TermId id);

} // namespace abnf
