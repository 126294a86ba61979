// The tokens are first divided into definitions, and each is then parsed alone, which is all the
// recovery there is. A definition starts at a line that begins `name =`, however it is indented:
// `=` can stand nowhere else, so this agrees with RFC 5234 on every standard grammar.
#include <abnf/syntax/reader.hpp>

#include <abnf/syntax/directives.hpp>
#include <abnf/syntax/element_parser.hpp>
#include <abnf/syntax/grammar_limits.hpp>
#include <abnf/syntax/lexer.hpp>
#include <abnf/syntax/mistakes.hpp>
#include <abnf/syntax/terminals.hpp>
#include <abnf/text/decoding.hpp>
#include <abnf/text/failure.hpp>
#include <abnf/text/file.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <limits>
#include <utility>

namespace abnf {
namespace {

using Tokens = std::span<const Lexeme>;

bool is_stray(const Lexeme& token) {
  return token.kind == LexemeKind::stray || token.kind == LexemeKind::foreign_comment;
}

bool has_sound_head(Tokens tokens) {
  return tokens.size() > 1 && tokens[0].kind == LexemeKind::name &&
         tokens[1].kind == LexemeKind::sign;
}

class Reader {
public:
  explicit Reader(std::shared_ptr<const Source> source) : source_(*source) {
    tree_.source = std::move(source);
  }

  SyntaxTree read(std::span<const Block> blocks) && {
    for (const Block& block : blocks) {
      read_block(block);
    }
    check_comments();
    read_directives(tree_);
    std::ranges::stable_sort(tree_.dialect_uses, {},
                             [](const DialectUse& use) { return use.span.begin; });
    return std::move(tree_);
  }

private:
  void read_block(const Block& block) {
    lines_ = block;
    margin_ = std::numeric_limits<std::uint32_t>::max();
    const Lexemes lexemes = cut_into_lexemes(source_, lines_);
    const Tokens tokens = lexemes.tokens;
    tree_.comments.insert(tree_.comments.end(), lexemes.comments.begin(), lexemes.comments.end());
    if (tree_.elements.empty()) {
      tree_.elements.reserve(tokens.size());
    }
    std::vector<std::size_t> starts = find_definitions(tokens);
    starts.push_back(tokens.size());
    if (starts.front() != 0) {
      tree_.errors.emplace_back(head_error(tokens.first(starts.front()))).is_stray = true;
    }
    for (std::size_t index = 0; index + 1 < starts.size(); ++index) {
      read_definition(tokens.subspan(starts[index], starts[index + 1] - starts[index]));
    }
  }

  [[nodiscard]] std::uint32_t indent_of(const Lexeme& first) const {
    return first.span.begin - lines_[first.line].begin;
  }

  [[nodiscard]] bool has_false_extension(Tokens tokens) const {
    return tokens.size() > 1 && tokens[0].kind == LexemeKind::name &&
           tokens[0].line == tokens[1].line &&
           starts_with_false_extension(source_.text().substr(tokens[1].span.begin));
  }

  /// The name that a line tries to define, as in `<name> ::=`, `name : a` or `my name =`.
  [[nodiscard]] std::optional<Span> attempted_name(Tokens tokens) const {
    std::optional<Span> name;
    for (const Lexeme& token : tokens) {
      if (token.line != tokens.front().line) {
        break;
      }
      const std::string_view rest = source_.text().substr(token.span.begin);
      const bool is_other_sign =
          &token == &tokens.front() + 1 &&
          (rest.starts_with(':') || rest.starts_with("<-") || rest.starts_with("->"));
      if (token.kind == LexemeKind::sign || is_other_sign) {
        return name;
      }
      if (!name && token.kind == LexemeKind::name) {
        name = token.span;
      } else if (!name && token.kind == LexemeKind::prose && rest.size() > 2 && rest[1] != '>') {
        name = {token.span.begin + 1, std::max(token.span.begin + 1, token.span.end - 1)};
      }
    }
    return std::nullopt;
  }

  /// The index of each definition's first token. Also finds the margin.
  std::vector<std::size_t> find_definitions(Tokens tokens) {
    std::vector<std::size_t> starts;
    for (std::size_t at = 0; at < tokens.size(); ++at) {
      if (at > 0 && tokens[at - 1].line == tokens[at].line) {
        continue;
      }
      const Tokens rest = tokens.subspan(at);
      const std::uint32_t indent = indent_of(rest.front());
      const bool is_outdented = starts.empty() || indent <= indent_of(tokens[starts.back()]);
      if (has_sound_head(rest) || has_false_extension(rest) ||
          (is_outdented && attempted_name(rest))) {
        starts.push_back(at);
        rule_limit.check(tree_.definitions.size() + starts.size(), {&source_, rest.front().span});
        margin_ = std::min(margin_, indent);
      }
    }
    return starts;
  }

  /// Why `tokens` do not start with `name =`.
  [[nodiscard]] SyntaxError head_error(Tokens tokens) const {
    const Lexeme& first = tokens.front();
    const std::string found = quote_token({&source_, first.span});
    if (is_stray(first)) {
      return {first.span, explain_stray(source_, first)};
    }
    if (first.kind == LexemeKind::prose && attempted_name(tokens)) {
      return {first.span, "a rule's name has no angle brackets in ABNF, where <...> is prose"};
    }
    if (source_.text(first.span) == "#") {
      return {first.span, "\"#\" does not start a comment in ABNF; write \";\""};
    }
    if (first.kind != LexemeKind::name) {
      return {first.span,
              fmt::format("expected a rule's name, which starts with a letter, found {}", found)};
    }
    if (tokens.size() == 1 || tokens[1].line != first.line) {
      return {first.span,
              fmt::format("expected \"=\" after {}; a comment starts with \";\"", found)};
    }
    const Lexeme& second = tokens[1];
    if (has_false_extension(tokens)) {
      const Span sign{second.span.begin, second.span.begin + 2};
      return {sign, fmt::format("{} is not ABNF; to add alternatives to a rule, write \"=/\"",
                                quote_token({&source_, sign}))};
    }
    if (is_stray(second) && find_unprintable({&source_, second.span})) {
      return {second.span, explain_stray(source_, second)};
    }
    return {second.span,
            fmt::format("expected \"=\" after {}, found {}; {}", found,
                        quote_token({&source_, second.span}),
                        attempted_name(tokens)
                            ? "a rule is name = elements, and a name has letters, digits and \"-\""
                            : "a comment starts with \";\"")};
  }

  void read_definition(Tokens tokens) {
    const auto id = id_at<DefinitionId>(tree_.definitions.size());
    const std::size_t earlier_uses = tree_.dialect_uses.size();
    Definition definition;
    definition.span = {tokens.front().span.begin, tokens.back().span.end};
    try {
      read_head(tokens, definition);
      definition.body = parse_elements(tree_, tokens.subspan(1));
      check_layout(tokens);
    } catch (const SyntaxError& found) {
      const SyntaxError error = with_likely_cause(found, source_, tokens);
      tree_.errors.push_back({error.span, error.message, id});
      tree_.dialect_uses.resize(earlier_uses);
      for (const Lexeme& token : tokens.subspan(1)) {
        if (token.kind == LexemeKind::name) {
          definition.mentions.push_back(token.span);
        }
      }
    }
    for (DialectUse& use : std::span(tree_.dialect_uses).subspan(earlier_uses)) {
      use.definition = id;
    }
    tree_.definitions.add(std::move(definition));
  }

  void read_head(Tokens tokens, Definition& definition) {
    if (!has_sound_head(tokens)) {
      definition.name = *attempted_name(tokens);
      throw head_error(tokens);
    }
    definition.name = tokens[0].span;
    definition.sign = tokens[1].span;
    check_name(tree_, definition.name);
    const std::string_view sign = source_.text(definition.sign);
    definition.is_extension = sign.ends_with('/');
    if (sign.starts_with(':')) {
      tree_.dialect_uses.push_back(
          {Dialect::colon_equals, definition.sign, definition.is_extension ? "=/" : "="});
    }
  }

  /// In RFC 5234 a rule starts at the margin, and each of its other lines has white space there.
  void check_layout(Tokens tokens) {
    if (indent_of(tokens.front()) > margin_) {
      tree_.dialect_uses.push_back({Dialect::indented_rule, tokens.front().span, std::nullopt});
    }
    bool follows_blank = false;
    for (const Span line :
         lines_.subspan(tokens.front().line + 1, tokens.back().line - tokens.front().line)) {
      const std::string_view text = source_.text(line);
      const std::size_t indent = std::min(text.find_first_not_of(" \t"), text.size());
      const bool is_blank = indent == text.size() && indent <= margin_;
      if ((std::exchange(follows_blank, is_blank) && is_blank) || indent > margin_) {
        continue;
      }
      const Dialect dialect = is_blank              ? Dialect::blank_line_in_rule
                              : text[indent] == ';' ? Dialect::unindented_comment_in_rule
                                                    : Dialect::unindented_continuation;
      const auto begin = static_cast<std::uint32_t>(line.begin + indent);
      tree_.dialect_uses.push_back({dialect, {begin, begin}, std::nullopt});
    }
  }

  void check_comments() {
    for (const Span comment : tree_.comments) {
      if (const auto character = find_unprintable({&source_, comment}, "\t")) {
        tree_.dialect_uses.push_back({Dialect::non_ascii_comment, *character, std::nullopt});
      }
    }
  }

  const Source& source_;
  std::span<const Span> lines_;
  SyntaxTree tree_;
  /// The least indentation of any definition.
  std::uint32_t margin_ = std::numeric_limits<std::uint32_t>::max();
};

void refuse_binary(const Source& source) {
  const std::string_view text = source.text();
  const std::size_t zero = text.find('\0');
  if (zero == std::string_view::npos) {
    return;
  }
  Error error;
  const auto at = static_cast<std::uint32_t>(zero);
  error.diagnostics.push_back(source.diagnose(
      Severity::error, {at, at + 1},
      "this is a binary file, not a grammar in UTF-8, UTF-16 or Latin-1: it holds a NUL byte"));
  throw Failure(std::move(error));
}

} // namespace

SyntaxTree read_blocks(std::shared_ptr<const Source> source, std::span<const Block> blocks) {
  return Reader(std::move(source)).read(blocks);
}

DecodedSource decode_source(std::string name, std::string_view bytes) {
  check_file_size(name, bytes.size(), max_grammar_bytes);
  DecodedText decoded = decode_text(bytes);
  auto source = std::make_shared<const Source>(std::move(name), std::move(decoded.text));
  refuse_binary(*source);
  return {std::move(source), decoded.format};
}

SyntaxTree read_syntax(const DecodedSource& file) {
  SyntaxTree tree = read_blocks(file.source, std::array{file.source->lines()});
  if (file.format.is_utf16() || file.format.has_byte_order_mark) {
    tree.dialect_uses.insert(
        tree.dialect_uses.begin(),
        {file.format.is_utf16() ? Dialect::utf16 : Dialect::byte_order_mark, {}, std::nullopt});
  }
  return tree;
}

SyntaxTree read_syntax(std::string name, std::string_view bytes) {
  return read_syntax(decode_source(std::move(name), bytes));
}

} // namespace abnf
