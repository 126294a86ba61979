// The right-hand side of one definition, by recursive descent over its tokens.
#pragma once

#include <abnf/syntax/lexer.hpp>
#include <abnf/syntax/syntax_tree.hpp>

#include <span>

namespace abnf {

/// `tokens` starts with the definition's `=`. Adds elements and dialect uses to `tree`, and returns
/// the outermost element. Throws a `SyntaxError` at the first mistake.
[[nodiscard]] ElementId parse_elements(SyntaxTree& tree, std::span<const Lexeme> tokens);

/// Records the dialect use, if there is one, in a name that is defined or used.
void check_name(SyntaxTree& tree, Span name);

} // namespace abnf
