// Texts that the engine has matched go to a reader that never takes back a choice.
#include <abnf/lint/checks.hpp>
#include <abnf/lint/witness_search.hpp>
#include <abnf/text/decoding.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace abnf::checks {
namespace {

constexpr std::size_t max_depth = 1000;
constexpr std::size_t max_steps = 20'000;

/// Where a match ends, in characters or tokens; nothing if there is none.
using End = std::optional<std::size_t>;
/// By rule and start.
using Ends = std::map<std::pair<RuleId, std::size_t>, End>;

/// Reads as APG and PEG parsers do: the first alternative that matches, and as many iterations as
/// do.
class FirstMatchReader {
public:
  /// `pieces` are the characters or the tokens of `text`. `known` is taken on trust.
  FirstMatchReader(WitnessSearch& search, const RuleGraph& graph, std::string_view text,
                   std::span<const Piece> pieces, Ends known)
      : search_(search), graph_(graph), text_(text), pieces_(pieces), known_(std::move(known)) {}

  /// False also when it has given up.
  bool rejects(RuleId rule) {
    const End end = read(graph_.rules[rule].body, 0, 0);
    return end != pieces_.size() && steps_ <= max_steps;
  }

private:
  [[nodiscard]] std::string_view piece(std::size_t at) const {
    return text_.substr(pieces_[at].start, pieces_[at].end - pieces_[at].start);
  }

  bool is_token(const Expr& expr, std::string_view token) {
    if (expr.kind == ExprKind::reference) {
      return search_.probe().at(expr.rule).matches(token) &&
             std::ranges::none_of(graph_.directives.exclusions, [&](const Exclusion& exclusion) {
               return exclusion.rule == expr.rule &&
                      search_.probe().at(exclusion.barred).matches(token);
             });
    }
    const std::string spelled = search_.spelling().spell(expr);
    return expr.kind == ExprKind::range ? takes(expr, 0, token)
           : expr.ignores_case          ? to_lower(spelled) == to_lower(token)
                                        : spelled == token;
  }

  [[nodiscard]] bool takes(const Expr& terminal, std::size_t index,
                           std::string_view character) const {
    const Decoded found = decode_character(
        character,
        search_.spelling().encoding() == Encoding::utf8 ? Charset::utf8 : Charset::latin1);
    if (terminal.kind == ExprKind::range) {
      return found.length == character.size() && terminal.min <= found.value &&
             found.value <= terminal.max;
    }
    return terminal.ignores_case ? lower_case(terminal.text[index]) == lower_case(found.value)
                                 : terminal.text[index] == found.value;
  }

  End read_terminal(const Expr& terminal, std::size_t at) {
    const std::size_t length = terminal.kind == ExprKind::range ? 1 : terminal.text.size();
    for (std::size_t index = 0; index < length; ++index) {
      if (at + index == pieces_.size() || !takes(terminal, index, piece(at + index))) {
        return std::nullopt;
      }
    }
    return at + length;
  }

  End read_repetition(const Expr& repetition, std::size_t at, std::size_t depth) {
    for (std::uint64_t count = 0; count < repetition.max; ++count) {
      const End next = read(repetition.children.front(), at, depth);
      if (!next || *next == at) {
        return next || count >= repetition.min ? End(at) : std::nullopt;
      }
      at = *next;
    }
    return at;
  }

  End read(ExprId id, std::size_t at, std::size_t depth) {
    const Expr& expr = graph_.exprs[id];
    if (steps_ += depth > max_depth ? max_steps : 1; steps_ > max_steps) {
      return std::nullopt;
    }
    if (search_.spelling().is_token(expr)) {
      return at < pieces_.size() && is_token(expr, piece(at)) ? End(at + 1) : std::nullopt;
    }
    End end = expr.kind == ExprKind::concatenation ? End(at) : std::nullopt;
    switch (expr.kind) {
    case ExprKind::alternation:
      for (auto child = expr.children.begin(); !end && child != expr.children.end(); ++child) {
        end = read(*child, at, depth + 1);
      }
      return end;
    case ExprKind::concatenation:
      for (auto child = expr.children.begin(); end && child != expr.children.end(); ++child) {
        end = read(*child, *end, depth + 1);
      }
      return end;
    case ExprKind::repetition:
      return read_repetition(expr, at, depth + 1);
    case ExprKind::reference: {
      // Left recursion finds the failure that is entered here.
      const auto [entry, is_new] = known_.try_emplace({expr.rule, at});
      return is_new ? entry->second = read(graph_.rules[expr.rule].body, at, depth + 1)
                    : entry->second;
    }
    case ExprKind::string:
    case ExprKind::range:
      return read_terminal(expr, at);
    default:
      return std::nullopt;
    }
  }

  WitnessSearch& search_;
  const RuleGraph& graph_;
  std::string_view text_;
  std::span<const Piece> pieces_;
  Ends known_;
  std::size_t steps_ = 0;
};

LargeVector<Piece> characters_of(std::string_view text, Encoding encoding) {
  LargeVector<Piece> pieces;
  for (std::uint32_t at = 0; at < text.size(); at = pieces.back().end) {
    pieces.push_back(
        {at, at + (encoding == Encoding::utf8 ? decode_utf8(text.substr(at)).length : 1U)});
  }
  return pieces;
}

void report_hazards(LintContext& lint) {
  const RuleGraph& graph = lint.graph();
  WitnessSearch search(lint);
  RuleFlags is_blamed(graph.rules.size(), false);
  search.run([&](RuleId rule, const std::string& text) {
    Matcher& matcher = search.probe().at(rule);
    const std::optional<NodeRecords> tree = matcher.parse(text);
    if (!tree) {
      return true;
    }
    const LargeVector<Piece> pieces = graph.has_two_levels(rule)
                                          ? matcher.take_pieces().tokens
                                          : characters_of(text, matcher.encoding());
    const auto index_at = [&](std::uint32_t offset) {
      return static_cast<std::size_t>(std::ranges::lower_bound(pieces, offset, {}, &Piece::start) -
                                      pieces.begin());
    };
    // The rule is to blame only if it still fails when those that were blamed before read rightly.
    Ends mended;
    for (const NodeRecord& node : *tree) {
      if (is_blamed[node.rule]) {
        mended.try_emplace({node.rule, index_at(node.start)}, index_at(node.end));
      }
    }
    if (!FirstMatchReader(search, graph, text, pieces, {}).rejects(rule) ||
        !FirstMatchReader(search, graph, text, pieces, std::move(mended)).rejects(rule)) {
      return true;
    }
    is_blamed[rule] = true;
    lint.report(rule,
                fmt::format("\"{}\" matches {}, but a first-match, greedy parser would reject that",
                            lint.name(rule), quote_text(text)))
        .witness = text;
    return false;
  });
}

} // namespace

const Check first_match_hazard{{"first-match-hazard", Severity::warning, false,
                                "A text that a first-match, greedy parser would wrongly reject.",
                                "APG and PEG parsers keep the first alternative that matches, and "
                                "never give back an iteration. "
                                "Put longer alternatives first, and do not follow a repetition "
                                "with something that it can take. "
                                "The search is bounded, so silence is no proof.",
                                "octet-value = DIGIT / %x31-39 DIGIT\n"},
                               report_hazards};

} // namespace abnf::checks
