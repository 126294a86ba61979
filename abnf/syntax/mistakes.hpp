// Messages for what people write in place of ABNF: the habits of EBNF, regular expressions and APG,
// and the characters that a word processor puts in.
#pragma once

#include <abnf/syntax/lexer.hpp>
#include <abnf/syntax/syntax_tree.hpp>
#include <abnf/text/source.hpp>

#include <string>
#include <string_view>

namespace abnf {

/// For a token of kind `stray` or `foreign_comment`.
[[nodiscard]] std::string explain_stray(const Source& source, const Lexeme& token);

/// For a string without its closing quote.
[[nodiscard]] std::string explain_open_string(Location token);

/// For a repeat with no element right after it.
[[nodiscard]] std::string explain_lone_repeat(Location repeat, bool touches_previous_element);

/// A better account of `error` in the definition of `tokens`, if it comes from writing a value, a
/// class or a quote as another notation does.
[[nodiscard]] SyntaxError with_likely_cause(SyntaxError error, const Source& source,
                                            std::span<const Lexeme> tokens);

/// For a name that no rule has: `0x23` reads as a repeat of `x23`, and `[a-z]` as an option.
[[nodiscard]] std::optional<std::string> explain_false_name(Location name);

/// `#x23` and `0x23` read as a list and a repeat of a rule `x23`.
[[nodiscard]] bool is_misspelled_value(Location name);

/// Whether `text` starts with `/=`, `|=` or `+=`, which are written for `=/`.
[[nodiscard]] bool starts_with_false_extension(std::string_view text);

/// A token for a message: quoted, and cut if it is long.
[[nodiscard]] std::string quote_token(Location token);

} // namespace abnf
