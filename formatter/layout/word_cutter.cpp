#include <formatter/layout/word_cutter.hpp>

#include <abnf/text/unicode.hpp>

#include <algorithm>
#include <set>

namespace abnf {

WordCutter::WordCutter(const RuleGraph& graph, const Layout& layout) {
  std::set<std::string> texts;
  for (const auto& [text, part] : layout.texts) {
    texts.insert(text);
  }
  for (const Expr& expr : graph.exprs) {
    // Keywords are told by where words end.
    if (expr.kind == ExprKind::string && expr.text.size() > 1 &&
        layout.rules[expr.owner].role == Role::none &&
        std::ranges::all_of(expr.text,
                            [](char32_t value) { return value < 0x80 && !is_letter(value); })) {
      std::string text;
      std::ranges::transform(expr.text, std::back_inserter(text),
                             [](char32_t value) { return static_cast<char>(value); });
      texts.insert(std::move(text));
    }
  }
  for (auto text = texts.rbegin(); text != texts.rend(); ++text) {
    literals_[static_cast<unsigned char>(text->front())].push_back(
        {*text, layout.texts.contains(*text)});
  }
}

const WordCutter::Literal* WordCutter::literal_at(std::string_view text) const {
  for (const Literal& literal : literals_[static_cast<unsigned char>(lower_case(text.front()))]) {
    const std::size_t size = literal.text.size();
    if (std::ranges::equal(text.substr(0, size), literal.text, {}, lower_case<char>) &&
        !(size < text.size() && is_word_byte(text[size - 1]) && is_word_byte(text[size]))) {
      return &literal;
    }
  }
  return nullptr;
}

std::size_t WordCutter::first_token(std::string_view word) const {
  std::size_t at = 0;
  while (at < word.size()) {
    const std::string_view rest = word.substr(at);
    const Literal* const literal = literal_at(rest);
    if (literal != nullptr && literal->is_named) {
      return at == 0 ? literal->text.size() : at;
    }
    const auto name =
        static_cast<std::size_t>(std::ranges::find_if_not(rest, is_word_byte) - rest.begin());
    at += literal != nullptr ? literal->text.size() : std::max<std::size_t>(name, 1);
  }
  return at;
}

} // namespace abnf
