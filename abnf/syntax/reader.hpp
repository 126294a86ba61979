// ABNF text to a syntax tree. Syntax errors and dialect uses are part of the result; only a grammar
// that passes a limit, or a file that is not text, throws a `Failure`.
#pragma once

#include <abnf/syntax/syntax_tree.hpp>
#include <abnf/text/decoding.hpp>

#include <memory>
#include <span>
#include <string>
#include <string_view>

namespace abnf {

/// Lines of a source, in order and without their line ends. No rule goes on past a block's end.
using Block = std::vector<Span>;

struct DecodedSource {
  std::shared_ptr<const Source> source;
  TextFormat format;
};

/// The bytes of a file, in any charset that `decode_text` knows.
[[nodiscard]] DecodedSource decode_source(std::string name, std::string_view bytes);

/// Reads a whole grammar file.
[[nodiscard]] SyntaxTree read_syntax(const DecodedSource& file);
[[nodiscard]] SyntaxTree read_syntax(std::string name, std::string_view bytes);

/// Reads `blocks` as if nothing else were in `source`.
[[nodiscard]] SyntaxTree read_blocks(std::shared_ptr<const Source> source,
                                     std::span<const Block> blocks);

} // namespace abnf
