// Recursion at the edge of a rule is repetition:
//
//     A = A a | b A | A c A | d        is        A = X (c X)*   with   X = b* d a*
//
// That also holds where `A` stands inside a, b, c or d. The symbols here are not nullable.
#pragma once

#include <abnf/convert/terms.hpp>

#include <span>

namespace abnf {

/// Gives the symbols bodies that call only those that truly nest, and returns these.
std::vector<SymbolId> solve_recursion(Terms& terms, std::span<const SymbolId> group);

/// The symbol loses a star at its edge if each call of it in its own body has one there too. A call
/// from elsewhere then no longer means what it did.
void drop_stars_at_calls(Terms& terms, SymbolId nesting);

/// Gives them bodies in which none can begin with itself.
void remove_left_recursion(Terms& terms, std::span<const SymbolId> group);

} // namespace abnf
