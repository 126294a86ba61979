#include <abnf/documents/looks.hpp>

#include <abnf/documents/words.hpp>
#include <abnf/syntax/built_in_rules.hpp>
#include <abnf/syntax/lexer.hpp>

#include <algorithm>

namespace abnf {
namespace {

/// What `a = b / c` in CDDL, which is written much as ABNF is, gives itself away by.
constexpr std::string_view cddl_types = "uint nint tstr bstr bool float16 float32 float64";

constexpr std::string_view asn1_types =
    "sequence set choice octet bit integer boolean enumerated object";

class Judge {
public:
  Judge(const Source& source, const NameTest& is_known, Candidate& candidate)
      : source_(source), is_known_(is_known), candidate_(candidate), looks_(candidate.looks) {}

  /// `tokens` starts with the sign.
  void read(std::span<const Lexeme> tokens) {
    for (std::size_t at = 1; at < tokens.size(); ++at) {
      is_in_first_line_ = tokens[at].line == tokens[1].line;
      read_token(tokens[at - 1], tokens[at], at + 1 < tokens.size() ? &tokens[at + 1] : nullptr);
    }
    const bool is_lone = tokens.size() == 2;
    looks_.is_constant = is_lone && tokens[1].kind == LexemeKind::quoted &&
                         !source_.text(tokens[1].span).starts_with('%');
    looks_.is_prose = is_lone && tokens[1].kind == LexemeKind::prose;
    const bool is_asn1 = looks_.sign == "::=" && tokens.size() > 1 &&
                         is_one_of(source_.text(tokens[1].span), asn1_types);
    looks_.is_code = !looks_.has_values && (is_cddl_ || is_asn1 || (has_code_ && !looks_.has_abnf));
    // A sentence may quote something. Words further down are a rule's own slip.
    looks_.is_sentence = looks_.has_abnf ? !looks_.has_values && opens_with_words_ : has_words_;
  }

private:
  [[nodiscard]] bool is_word(const Lexeme& token) const {
    const std::string_view text = source_.text(token.span);
    return token.kind == LexemeKind::name && !is_known_(text) &&
           text.find('-') == std::string_view::npos;
  }

  void read_name(const Lexeme& before, const Lexeme& token) {
    const std::string_view name = source_.text(token.span);
    candidate_.uses.push_back(to_lower(name));
    looks_.has_abnf = looks_.has_abnf || (is_core_rule(name) && name.back() <= 'Z');
    looks_.has_unknown_word = looks_.has_unknown_word || is_word(token);
    words_in_a_row_ =
        is_word(token) ? (before.kind == LexemeKind::name ? words_in_a_row_ : 0) + 1 : 0;
    is_cddl_ = is_cddl_ || (is_one_of(name, cddl_types) && name.front() >= 'a' && !is_known_(name));
    if (before.kind == LexemeKind::name) {
      const auto is_english = [&](const Lexeme& word) {
        return is_word(word) && is_function_word(source_.text(word.span));
      };
      const bool are_words =
          is_english(before) || is_english(token) ||
          (is_word(before) && is_word(token) && name.front() <= 'Z' && name.back() >= 'a');
      has_words_ = has_words_ || are_words;
      opens_with_words_ =
          opens_with_words_ || (are_words && is_in_first_line_ &&
                                (!looks_.has_abnf || looks_.is_glued || words_in_a_row_ > 2));
    }
  }

  void read_token(const Lexeme& before, const Lexeme& token, const Lexeme* after) {
    const std::string_view text = source_.text(token.span);
    const bool follows_name =
        before.kind == LexemeKind::name && before.span.end == token.span.begin;
    const bool touches_next = after != nullptr && after->span.begin == token.span.end;
    switch (token.kind) {
    case LexemeKind::name:
      read_name(before, token);
      break;
    case LexemeKind::number:
      looks_.has_abnf = looks_.has_values = true;
      break;
    case LexemeKind::quoted:
      looks_.has_abnf = looks_.has_abnf || (!text.starts_with('\'') && !follows_name);
      break;
    case LexemeKind::repeat:
      if (text.find_first_of("*#") != std::string_view::npos && touches_next && !follows_name &&
          before.kind != LexemeKind::close && after->kind != LexemeKind::stray) {
        looks_.has_abnf = true;
      } else {
        has_code_ = has_code_ || follows_name || !touches_next;
      }
      break;
    case LexemeKind::open:
    case LexemeKind::prose:
      has_code_ = has_code_ || follows_name;
      is_cddl_ = is_cddl_ || (follows_name && token.kind == LexemeKind::prose);
      looks_.has_choices = looks_.has_choices || text == "[";
      break;
    case LexemeKind::slash:
      looks_.has_choices = true;
      break;
    case LexemeKind::close:
      break;
    default:
      has_code_ = true;
      // `{`, `$socket`, `key: value`, `key => value` and `.size`
      is_cddl_ = is_cddl_ || text == "{" || text == "$" ||
                 (text == ":" && before.kind == LexemeKind::name && !looks_.has_abnf) ||
                 (text == ">" && before.kind == LexemeKind::sign) ||
                 (text == "." && touches_next && after->kind == LexemeKind::name &&
                  before.span.end != token.span.begin);
    }
  }

  const Source& source_;
  const NameTest& is_known_;
  Candidate& candidate_;
  Looks& looks_;
  bool has_code_ = false;
  std::size_t words_in_a_row_ = 0;
  bool has_words_ = false;
  bool opens_with_words_ = false;
  bool is_in_first_line_ = true;
  bool is_cddl_ = false;
};

} // namespace

void judge_looks(const SyntaxTree& tree, const Citations& citations, const NameTest& is_known,
                 Candidate& candidate) {
  const Source& source = *tree.source;
  const Lexemes lexemes = cut_into_lexemes(source, source.lines());
  std::span<const Lexeme> tokens = lexemes.tokens;
  Looks& looks = candidate.looks;
  if (tokens.size() < 2) {
    return;
  }
  // `/=`, `|=`, `+=` and `= /` are slips for `=/`.
  const bool is_reversed = tokens.size() > 2 && (tokens[1].kind == LexemeKind::slash ||
                                                 source.text(tokens[1].span) == "+");
  tokens = tokens.subspan(is_reversed ? 1 : 0);
  const std::string_view sign = source.text(tokens[1].span);
  looks.is_extension = is_reversed || sign.ends_with('/') ||
                       (tokens.size() > 2 && tokens[2].kind == LexemeKind::slash);
  looks.sign = sign.substr(0, sign.find('/'));
  looks.is_glued = !is_reversed && tokens.size() > 2 &&
                   tokens[0].span.end == tokens[1].span.begin &&
                   (tokens[1].span.end == tokens[2].span.begin || tokens[1].line != tokens[2].line);
  Judge(source, is_known, candidate).read(tokens.subspan(1));
  looks.cites = !citations.in(source.text()).empty();
  const bool was_words = std::ranges::any_of(tree.dialect_uses, [](const DialectUse& use) {
    return use.dialect == Dialect::words_as_body;
  });
  looks.has_abnf = looks.has_abnf || (looks.is_prose && looks.cites && !was_words);
  const bool ends_as_statement = std::ranges::any_of(lexemes.comments, [&](Span comment) {
    return comment.begin == tokens.back().span.end &&
           split_words(source.text(comment), "; ").empty();
  });
  looks.is_code = looks.is_code || (ends_as_statement && (looks.is_constant || !looks.has_abnf));
}

} // namespace abnf
