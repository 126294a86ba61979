#include <tests/support/naive_lexer.hpp>
#include <tests/support/naive_recogniser.hpp>

#include <algorithm>
#include <map>
#include <optional>

namespace abnf::testing {
namespace {

bool is_word_character(char32_t value) {
  const auto is_in = [&](char32_t first, char32_t last) { return first <= value && value <= last; };
  return is_in(U'a', U'z') || is_in(U'A', U'Z') || is_in(U'0', U'9') || value == U'_' ||
         (is_in(U'À', U'ÿ') && value != U'×' && value != U'÷');
}

/// The syntactic rules, over the tokens taken so far. The naive recogniser knows only values, so
/// each spelling of a token gets one, and each terminal becomes a choice of the values it takes.
class NaiveParser {
public:
  NaiveParser(const RuleGraph& graph, RuleId start) : graph_(graph), start_(start) {
    over_tokens_.rules = graph.rules;
    over_tokens_.exprs = graph.exprs;
    for (const ExprId id : graph.exprs.ids()) {
      if (is_terminal(graph.exprs[id])) {
        terminals_.push_back(id);
        over_tokens_.exprs[id].kind = ExprKind::alternation;
        allow(id, token_to_come);
      }
    }
  }

  /// Whether it could. Otherwise nothing changes.
  bool take(std::u32string_view token) {
    const std::u32string longer = tokens_ + value_of(token);
    const bool is_viable = NaiveRecogniser(over_tokens_, start_, longer).is_viable_prefix();
    if (is_viable) {
      tokens_ = longer;
    }
    return is_viable;
  }

  [[nodiscard]] bool is_complete() const {
    return NaiveRecogniser(over_tokens_, start_, tokens_).matches();
  }

private:
  /// No token has this value. It lets every terminal match after the end of the text.
  static constexpr char32_t token_to_come = 0;

  [[nodiscard]] bool is_terminal(const Expr& expr) const {
    const RuleFlags& is_lexical = graph_.directives.lexical;
    return !is_lexical[expr.owner] &&
           (expr.kind == ExprKind::range || (expr.kind == ExprKind::string && !expr.text.empty()) ||
            (expr.kind == ExprKind::reference && is_lexical[expr.rule]));
  }

  [[nodiscard]] bool takes(const Expr& terminal, std::u32string_view token) const {
    if (terminal.kind != ExprKind::reference) {
      bool is_same = token.size() == terminal_length(terminal);
      for (std::size_t at = 0; is_same && at < token.size(); ++at) {
        is_same = terminal_takes(terminal, at, token[at]);
      }
      return is_same;
    }
    const auto matches = [&](RuleId rule) {
      return NaiveRecogniser(graph_, rule, std::u32string(token)).matches();
    };
    return matches(terminal.rule) &&
           std::ranges::none_of(graph_.directives.exclusions, [&](const Exclusion& exclusion) {
             return exclusion.rule == terminal.rule && matches(exclusion.barred);
           });
  }

  void allow(ExprId terminal, char32_t value) {
    Expr choice;
    choice.kind = ExprKind::range;
    choice.min = choice.max = value;
    const ExprId added = over_tokens_.exprs.add(std::move(choice));
    over_tokens_.exprs[terminal].children.push_back(added);
  }

  char32_t value_of(std::u32string_view token) {
    const auto [known, is_new] =
        values_.try_emplace(token, static_cast<char32_t>(values_.size() + 1));
    for (const ExprId terminal : terminals_) {
      if (is_new && takes(graph_.exprs[terminal], token)) {
        allow(terminal, known->second);
      }
    }
    return known->second;
  }

  const RuleGraph& graph_;
  RuleId start_;
  RuleGraph over_tokens_;
  std::vector<ExprId> terminals_;
  std::map<std::u32string_view, char32_t> values_;
  std::u32string tokens_;
};

class NaiveLexer {
public:
  NaiveLexer(const RuleGraph& graph, RuleId start, std::u32string_view text)
      : graph_(graph), text_(text), parser_(graph, start) {}

  NaiveReading read() && {
    NaiveReading reading;
    for (std::size_t at = 0; at < text_.size(); at = reading.pieces.back().end) {
      const std::optional<NaivePiece> piece = cut(at);
      if (!piece) {
        return reading;
      }
      reading.pieces.push_back(*piece);
    }
    reading.matches = parser_.is_complete();
    return reading;
  }

private:
  /// Where the matches of `rule` from `start` end, longest first. An empty one does not count.
  [[nodiscard]] std::vector<std::size_t> ends_of(RuleId rule, std::size_t start) const {
    const NaiveRecogniser chart(graph_, rule, std::u32string(text_.substr(start)));
    std::vector<std::size_t> ends;
    for (const auto& [length, derivations] : chart.ends(graph_.rules[rule].body, 0)) {
      if (length > 0 && length <= chart.length()) {
        ends.insert(ends.begin(), start + length);
      }
    }
    return ends;
  }

  /// Empty if no skip rule matches.
  [[nodiscard]] NaivePiece longest_skipped(std::size_t start) const {
    NaivePiece longest{start, start, Cut::skipped};
    bool lacks_line_feed = false;
    for (const RuleId rule : graph_.directives.skips) {
      for (const std::size_t end : ends_of(rule, start)) {
        longest.end = std::max(longest.end, end);
      }
      lacks_line_feed =
          lacks_line_feed ||
          NaiveRecogniser(graph_, rule, std::u32string(text_.substr(start)) + U'\n').matches();
    }
    return lacks_line_feed && longest.end < text_.size()
               ? NaivePiece{start, text_.size(), Cut::skipped_without_line_feed}
               : longest;
  }

  [[nodiscard]] bool is_inside_word(std::size_t at) const {
    return at < text_.size() && is_word_character(text_[at - 1]) && is_word_character(text_[at]);
  }

  std::optional<NaivePiece> cut(std::size_t start) {
    const std::vector<std::size_t> ends = ends_of(*graph_.directives.token, start);
    const std::size_t longest = ends.empty() ? start : ends.front();
    const auto is_taken = [&](std::size_t end) {
      return parser_.take(text_.substr(start, end - start));
    };
    if (const NaivePiece skipped = longest_skipped(start); skipped.end > longest) {
      return skipped;
    }
    for (const std::size_t end : ends) {
      if (!is_inside_word(end) && is_taken(end)) {
        return NaivePiece{start, end, end == longest ? Cut::longest_token : Cut::shorter_token};
      }
    }
    if (!ends.empty() && is_taken(longest)) {
      return NaivePiece{start, longest, Cut::token_inside_word};
    }
    return std::nullopt;
  }

  const RuleGraph& graph_;
  std::u32string_view text_;
  NaiveParser parser_;
};

} // namespace

NaiveReading read_two_levels(const RuleGraph& graph, RuleId start, std::u32string_view text) {
  return NaiveLexer(graph, start, text).read();
}

} // namespace abnf::testing
