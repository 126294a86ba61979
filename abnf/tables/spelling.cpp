#include <abnf/tables/spelling.hpp>

#include <abnf/graph/analysis.hpp>
#include <abnf/tables/program_spec.hpp>

#include <algorithm>
#include <array>

namespace abnf {

Spelling::Spelling(const RuleGraph& graph) : graph_(graph), encoding_(default_encoding(graph)) {
  encoding_ = encoding_ == Encoding::utf16 ? Encoding::utf8 : encoding_;
}

ValueSet Spelling::values_of(const Expr& range) const {
  return clip(range.min, range.max, domain_of(encoding_));
}

bool Spelling::can_spell(const Expr& terminal) const {
  if (terminal.kind == ExprKind::range) {
    return !values_of(terminal).empty();
  }
  return terminal.kind == ExprKind::string &&
         std::ranges::all_of(terminal.text, [&](char32_t value) {
           return value < 0x80 || !clip(value, value, domain_of(encoding_)).empty();
         });
}

Value Spelling::plainest(const ValueSet& set) {
  constexpr auto wishes = std::to_array<ValueRange>(
      {{'a', 'z'}, {'0', '9'}, {'A', 'Z'}, {'!', '~'}, {' ', ' '}, {'\n', '\n'}, {0xC0, 0xD7FF}});
  for (const ValueRange wish : wishes) {
    for (const ValueRange range : set) {
      if (range.first <= wish.last && wish.first <= range.last) {
        return std::max(range.first, wish.first);
      }
    }
  }
  return set.front().first;
}

std::string Spelling::spell(const Expr& terminal) const {
  std::string text;
  if (terminal.kind == ExprKind::range) {
    append(text, plainest(values_of(terminal)));
  }
  for (const char32_t value : terminal.text) {
    append(text, value);
  }
  return text;
}

void Spelling::append(std::string& text, Value value) const {
  if (encoding_ == Encoding::utf8) {
    append_utf8(text, value);
  } else {
    text += static_cast<char>(value);
  }
}

bool Spelling::is_token(const Expr& expr) const {
  if (!graph_.has_two_levels(expr.owner)) {
    return false;
  }
  return expr.kind == ExprKind::reference ? !graph_.has_two_levels(expr.rule)
                                          : expr.kind == ExprKind::range || !expr.text.empty();
}

} // namespace abnf
