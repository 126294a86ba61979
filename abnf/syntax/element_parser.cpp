#include <abnf/syntax/element_parser.hpp>

#include <abnf/syntax/grammar_limits.hpp>
#include <abnf/syntax/mistakes.hpp>
#include <abnf/syntax/terminals.hpp>

#include <fmt/core.h>

#include <utility>

namespace abnf {
namespace {

class ElementParser {
public:
  ElementParser(SyntaxTree& tree, std::span<const Lexeme> tokens) : tree_(tree), tokens_(tokens) {}

  ElementId body() {
    const ElementId body = alternation();
    if (!at_end()) {
      throw SyntaxError{next().span, fmt::format("{} closes nothing", quote_token(place(next())))};
    }
    return body;
  }

private:
  [[nodiscard]] bool at_end() const { return at_ == tokens_.size(); }
  [[nodiscard]] const Lexeme& next() const { return tokens_[at_]; }
  [[nodiscard]] const Lexeme& previous() const { return tokens_[at_ - 1]; }
  [[nodiscard]] bool next_is(LexemeKind kind) const { return !at_end() && next().kind == kind; }
  [[nodiscard]] bool next_touches() const { return next().span.begin == previous().span.end; }
  [[nodiscard]] bool at_sequence_end() const {
    return at_end() || next_is(LexemeKind::slash) || next_is(LexemeKind::close);
  }
  [[nodiscard]] Location place(const Lexeme& token) const {
    return {tree_.source.get(), token.span};
  }

  /// Adds an element that began at `begin` and ends with the token just taken.
  ElementId finish(Element element, ElementKind kind, std::uint32_t begin) {
    element.kind = kind;
    element.span = {begin, previous().span.end};
    return tree_.elements.add(std::move(element));
  }

  ElementId alternation() {
    const ElementId first = concatenation();
    if (!next_is(LexemeKind::slash)) {
      return first;
    }
    Element choice;
    choice.children = {first};
    while (next_is(LexemeKind::slash)) {
      if (place(next()).text() == "|") {
        tree_.dialect_uses.push_back({Dialect::bar, next().span, "/"});
      }
      choice.marks.push_back(tokens_[at_++].span);
      choice.children.push_back(concatenation());
    }
    return finish(std::move(choice), ElementKind::alternation, tree_.elements[first].span.begin);
  }

  ElementId concatenation() {
    if (at_sequence_end()) {
      throw missing_element();
    }
    const ElementId first = repetition(false);
    if (at_sequence_end()) {
      return first;
    }
    Element sequence;
    sequence.children = {first};
    while (!at_sequence_end()) {
      const bool touches = next_touches();
      const std::uint32_t begin = next().span.begin;
      sequence.children.push_back(repetition(touches));
      if (touches) {
        const bool is_doubled = tree_.source->text({begin - 1, begin + 1}) == "\"\"";
        tree_.dialect_uses.push_back(
            {is_doubled ? Dialect::doubled_quote : Dialect::missing_space, {begin, begin}, " "});
      }
    }
    return finish(std::move(sequence), ElementKind::concatenation,
                  tree_.elements[first].span.begin);
  }

  ElementId repetition(bool touches_previous_element) {
    if (!next_is(LexemeKind::repeat)) {
      return element();
    }
    const Location repeat = place(tokens_[at_++]);
    if (at_sequence_end() || !next_touches()) {
      throw SyntaxError{repeat.span, explain_lone_repeat(repeat, touches_previous_element)};
    }
    Element repeated = read_repeat(repeat);
    repeated.children = {element()};
    const ElementKind kind = repeated.kind;
    if (kind == ElementKind::list) {
      tree_.dialect_uses.push_back({Dialect::list, repeat.span, std::nullopt});
    }
    return finish(std::move(repeated), kind, repeat.span.begin);
  }

  ElementId element() {
    const Lexeme& token = tokens_[at_++];
    switch (token.kind) {
    case LexemeKind::name:
      check_name(tree_, token.span);
      return finish({}, ElementKind::name, token.span.begin);
    case LexemeKind::quoted:
      return tree_.elements.add(read_quoted(place(token), tree_.dialect_uses));
    case LexemeKind::number:
      return tree_.elements.add(read_number(place(token)));
    case LexemeKind::prose:
      return tree_.elements.add(read_prose(place(token)));
    case LexemeKind::open:
      return bracketed(place(token));
    case LexemeKind::repeat:
      throw SyntaxError{token.span, "a repeat cannot follow another; use a group, as in 2( *a )"};
    case LexemeKind::sign:
      if (token.line != tokens_[at_ - 2].line) {
        throw SyntaxError{token.span, fmt::format("{} needs the rule's name before it",
                                                  quote_token(place(token)))};
      }
      throw SyntaxError{token.span,
                        fmt::format("unexpected {} inside a rule; start each rule on a line of its "
                                    "own, and put text to match in quotes",
                                    quote_token(place(token)))};
    default:
      throw SyntaxError{token.span, explain_stray(*tree_.source, token)};
    }
  }

  ElementId bracketed(Location open) {
    nesting_limit.check(++depth_, open);
    const bool is_group = open.text() == "(";
    const std::string_view closer = is_group ? ")" : "]";
    Element brackets;
    brackets.children = {alternation()};
    if (at_end()) {
      throw SyntaxError{open.span, fmt::format("this \"{}\" is not closed: the rule ends without "
                                               "its \"{}\"",
                                               open.text(), closer)};
    }
    if (place(next()).text() != closer) {
      const Position opened = open.source->position(open.span.begin);
      throw SyntaxError{next().span,
                        fmt::format("expected \"{}\" to close the \"{}\" at {}:{}, found \"{}\"",
                                    closer, open.text(), opened.line, opened.column,
                                    place(next()).text())};
    }
    brackets.marks = {open.span, tokens_[at_++].span};
    --depth_;
    return finish(std::move(brackets), is_group ? ElementKind::group : ElementKind::option,
                  open.span.begin);
  }

  [[nodiscard]] SyntaxError missing_element() const {
    const std::string after = quote_token(place(previous()));
    if (at_end()) {
      return {previous().span,
              fmt::format("expected an element after {}; \"\" matches the empty text", after)};
    }
    const std::string_view rest = tree_.source->text().substr(next().span.begin);
    if (rest.starts_with("/[") || rest.starts_with("/^") || rest.starts_with("/\\")) {
      return {next().span, "expected an element before \"/\"; ABNF has no regular expressions"};
    }
    if (previous().kind == LexemeKind::sign && next_is(LexemeKind::slash)) {
      return {next().span, fmt::format("expected an element before {}; to add alternatives to a "
                                       "rule, write \"=/\"",
                                       quote_token(place(next())))};
    }
    return {next().span, fmt::format("expected an element between {} and {}", after,
                                     quote_token(place(next())))};
  }

  SyntaxTree& tree_;
  std::span<const Lexeme> tokens_;
  std::size_t at_ = 1;
  std::size_t depth_ = 0;
};

} // namespace

ElementId parse_elements(SyntaxTree& tree, std::span<const Lexeme> tokens) {
  return ElementParser(tree, tokens).body();
}

void check_name(SyntaxTree& tree, Span name) {
  if (tree.source->text(name).find('_') != std::string_view::npos) {
    tree.dialect_uses.push_back({Dialect::underscore, name, std::nullopt});
  }
}

} // namespace abnf
