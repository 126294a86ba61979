// ABNF text to a syntax tree. Syntax errors and dialect uses are part of the result; only a grammar
// that passes a limit, or a file that is not text, throws a `Failure`.
#pragma once

#include <abnf/syntax/syntax_tree.hpp>

#include <memory>
#include <span>
#include <string>
#include <string_view>

namespace abnf {

/// Reads the bytes of a grammar file, in any charset that `decode_text` knows.
[[nodiscard]] SyntaxTree read_syntax(std::string name, std::string_view bytes);

/// Reads `lines` as if nothing else were in `source`. They are in order and hold no line ends.
[[nodiscard]] SyntaxTree read_syntax(std::shared_ptr<const Source> source,
                                     std::span<const Span> lines);

} // namespace abnf
