#include <abnf/syntax/lexer.hpp>

#include <abnf/syntax/grammar_limits.hpp>
#include <abnf/text/unicode.hpp>

#include <algorithm>
#include <optional>
#include <string_view>

namespace abnf {
namespace {

/// The token at the start of a text.
struct Cut {
  LexemeKind kind;
  std::size_t length;
  /// What ends a block comment that goes on in the next line.
  std::string_view awaited = {};
};

bool is_space(char byte) {
  return byte == ' ' || byte == '\t';
}
bool is_quote(char byte) {
  return byte == '"' || byte == '\'';
}

char peek(std::string_view text, std::size_t at) {
  return at < text.size() ? text[at] : '\n';
}

template <class Predicate>
std::size_t skip(std::string_view text, std::size_t at, Predicate belongs) {
  while (at < text.size() && belongs(text[at])) {
    ++at;
  }
  return at;
}

std::size_t past(std::string_view text, std::size_t from, char closer) {
  return std::min(text.find(closer, from), text.size() - 1) + 1;
}

Cut block_comment(std::string_view text, std::size_t from, std::string_view closer) {
  const std::size_t end = text.find(closer, from);
  return end == std::string_view::npos ? Cut{LexemeKind::foreign_comment, text.size(), closer}
                                       : Cut{LexemeKind::foreign_comment, end + closer.size()};
}

/// `/*a`, `(*a` and `#a` are ABNF, so these count only where no element can follow.
std::optional<Cut> foreign_comment(std::string_view text) {
  const auto is_gap = [&](std::size_t at) {
    return std::string_view(" \t\n*#!-=").find(peek(text, at)) != std::string_view::npos;
  };
  if (text.starts_with("//") || text.starts_with("--") || (text.front() == '#' && is_gap(1))) {
    return Cut{LexemeKind::foreign_comment, text.size()};
  }
  if ((text.starts_with("/*") || text.starts_with("(*")) && is_gap(2)) {
    const Cut comment = block_comment(text, 2, text.front() == '/' ? "*/" : "*)");
    // With no end in sight it may be a repeat and a stray space, and must not swallow later rules.
    return text.size() <= 3 ? comment : Cut{comment.kind, comment.length};
  }
  return std::nullopt;
}

Cut quoted(std::string_view text, std::size_t quote) {
  std::size_t end = past(text, quote + 1, text[quote]);
  if (peek(text, end) == '-' && is_quote(peek(text, end + 1))) {
    end = past(text, end + 2, text[end + 1]);
  }
  return {LexemeKind::quoted, end};
}

Cut percent(std::string_view text) {
  const char letter = lower_case(peek(text, 1));
  if ((letter == 's' || letter == 'i') && is_quote(peek(text, 2))) {
    return quoted(text, 2);
  }
  if (letter == 'x' || letter == 'd' || letter == 'b') {
    return {LexemeKind::number,
            skip(text, 2, [](char byte) { return is_name_part(byte) || byte == '.'; })};
  }
  return {LexemeKind::stray, 1};
}

Cut repeat(std::string_view text) {
  const std::size_t end = skip(text, 0, is_digit<char>);
  const bool has_operator = peek(text, end) == '*' || peek(text, end) == '#';
  return {LexemeKind::repeat, has_operator ? skip(text, end + 1, is_digit<char>) : end};
}

Cut sign(std::string_view text) {
  const std::size_t equals = text.substr(0, 3).find_first_not_of(':');
  if (peek(text, equals) != '=') {
    return {LexemeKind::stray, 1};
  }
  return {LexemeKind::sign, equals + (peek(text, equals + 1) == '/' ? 2 : 1)};
}

Cut next_token(std::string_view text) {
  const char first = text.front();
  if (is_letter(first) || first == '_') {
    return {LexemeKind::name, skip(text, 1, is_name_part)};
  }
  if (const auto comment = foreign_comment(text)) {
    return *comment;
  }
  if (is_digit(first) || first == '*' || first == '#') {
    return repeat(text);
  }
  switch (first) {
  case '"':
  case '\'':
    return quoted(text, 0);
  case '%':
    return percent(text);
  case '<':
    return {LexemeKind::prose, past(text, 1, '>')};
  case '=':
  case ':':
    return sign(text);
  case '/':
  case '|':
    return {LexemeKind::slash, 1};
  case '(':
  case '[':
    return {LexemeKind::open, 1};
  case ')':
  case ']':
    return {LexemeKind::close, 1};
  default:
    return {LexemeKind::stray, decode_utf8(text).length};
  }
}

} // namespace

Lexemes cut_into_lexemes(const Source& source, std::span<const Span> lines) {
  Lexemes lexemes;
  std::string_view awaited;
  for (std::uint32_t line = 0; line < lines.size(); ++line) {
    Span rest = lines[line];
    while (true) {
      rest.begin += static_cast<std::uint32_t>(skip(source.text(rest), 0, is_space));
      const std::string_view text = source.text(rest);
      if (text.empty()) {
        break;
      }
      token_limit.check(lexemes.tokens.size() + lexemes.comments.size() + 1, {&source, rest});
      if (awaited.empty() && text.front() == ';') {
        lexemes.comments.push_back(rest);
        break;
      }
      const Cut cut = awaited.empty() ? next_token(text) : block_comment(text, 0, awaited);
      const Span span{rest.begin, rest.begin + static_cast<std::uint32_t>(cut.length)};
      lexemes.tokens.push_back({cut.kind, line, span});
      awaited = cut.awaited;
      rest.begin = span.end;
    }
  }
  return lexemes;
}

} // namespace abnf
