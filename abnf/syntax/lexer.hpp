// Cuts the lines of a grammar into tokens. It only finds where each token ends and never fails, so
// that a slip in one rule cannot hide where the next one starts.
#pragma once

#include <abnf/text/source.hpp>

#include <cstdint>
#include <span>
#include <vector>

namespace abnf {

enum class LexemeKind : std::uint8_t {
  name,
  sign,   ///< `=` or `=/`, after up to two colons.
  slash,  ///< `/` or `|`.
  open,   ///< `(` or `[`.
  close,  ///< `)` or `]`.
  repeat, ///< `2`, `1*3`, `*`, `1#`.
  quoted, ///< In either quotes, with `%s` or `%i`, or a range of two. May lack its closing quote.
  number, ///< `%x41`, `%d1.2`, `%b0-1`. May be malformed.
  prose,  ///< May lack its `>`.
  foreign_comment, ///< `// ...`, `# ...`, `/* ... */` and the like.
  stray,           ///< Anything else.
};

struct Lexeme {
  LexemeKind kind = LexemeKind::stray;
  /// An index into the lines that were read.
  std::uint32_t line = 0;
  Span span;
};

struct Lexemes {
  std::vector<Lexeme> tokens;
  std::vector<Span> comments;
};

[[nodiscard]] Lexemes cut_into_lexemes(const Source& source, std::span<const Span> lines);

} // namespace abnf
