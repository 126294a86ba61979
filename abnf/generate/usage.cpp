#include <abnf/generate/usage.hpp>

#include <abnf/recognise/character.hpp>
#include <abnf/tables/plan.hpp>
#include <abnf/text/unicode.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

namespace abnf {
namespace {

/// Each holds caches, and a case file may have hundreds of start rules.
constexpr std::size_t max_kept_matchers = 64;
constexpr std::size_t max_seen_pieces = 100'000;

/// A `#` list has its element twice, so alternatives are told apart by where they are written.
using WrittenPlace = std::tuple<const Source*, std::uint32_t, std::uint32_t>;

WrittenPlace place_of(const Expr& expr) {
  return {expr.location.source, expr.location.span.begin, expr.location.span.end};
}

} // namespace

ExprFlags live_exprs(const RuleGraph& graph, Encoding encoding) {
  ProgramSpec spec;
  spec.domain = domain_of(encoding == Encoding::automatic ? default_encoding(graph) : encoding);
  ExprFlags live = matchable_exprs(graph, spec);
  for (std::size_t index = graph.exprs.size(); index-- > 0;) {
    const Expr& expr = graph.exprs[id_at<ExprId>(index)];
    if (!live[id_at<ExprId>(index)] || (expr.kind == ExprKind::repetition && expr.max == 0)) {
      for (const ExprId child : expr.children) {
        live[child] = false;
      }
    }
  }
  return live;
}

Usage::Usage(std::shared_ptr<const RuleGraph> graph, MatchOptions options)
    : graph_(std::move(graph)), options_(std::move(options)),
      tags_(graph_->rules.size() + graph_->exprs.size()) {}

Matcher& Usage::matcher_for(RuleId start) {
  if (!matchers_.contains(start) && matchers_.size() == max_kept_matchers) {
    matchers_.clear();
  }
  return matchers_.try_emplace(start, graph_, start, options_).first->second;
}

bool Usage::survey(RuleId start, std::string_view input, TokenUses& uses) {
  const bool has_tokens = graph_->has_two_levels(start);
  Matcher& matcher = matcher_for(start);
  const std::uint64_t work_before = matcher.work_done();
  const bool matches = matcher.survey(input, [&](NodeTag node, std::size_t symbol) {
    const std::uint32_t tag = index_of(node);
    used_count_ += tags_[tag] ? 0U : 1U;
    tags_[tag] = true;
    if (has_tokens && tag < graph_->rules.size() &&
        graph_->directives.lexical[id_at<RuleId>(tag)]) {
      uses.emplace(id_at<RuleId>(tag), symbol);
    }
  });
  work_done_ += matcher.work_done() - work_before;
  return matches;
}

bool Usage::add(RuleId start, std::string_view input) {
  if (std::ranges::find(starts_, start) == starts_.end()) {
    starts_.push_back(start);
  }
  TokenUses uses;
  if (!survey(start, input, uses)) {
    return false;
  }
  if (graph_->has_two_levels(start)) {
    Matcher& matcher = matcher_for(start);
    const TextFormat format{shown_as(input, matcher.encoding()), true};
    mark_ = format.is_utf16() ? encode_text("", format) : "";
    add_pieces(input, matcher.take_pieces(), uses);
  }
  return true;
}

void Usage::add_pieces(std::string_view input, const Pieces& pieces, const TokenUses& uses) {
  const auto text_of = [&](Piece piece) {
    return input.substr(piece.start, piece.end - piece.start);
  };
  for (const auto& [rule, token] : uses) {
    add_piece(rule, std::string(text_of(pieces.tokens[token])));
  }
  std::vector<bool> is_listed(input.size());
  for (const Piece token : pieces.tokens) {
    add_piece(*graph_->directives.token, std::string(text_of(token)));
    std::fill(is_listed.begin() + static_cast<std::ptrdiff_t>(token.start),
              is_listed.begin() + static_cast<std::ptrdiff_t>(token.end), true);
  }
  for (const Piece skipped : pieces.skipped) {
    add_skipped(text_of(skipped));
    std::fill(is_listed.begin() + static_cast<std::ptrdiff_t>(skipped.start),
              is_listed.begin() + static_cast<std::ptrdiff_t>(skipped.end), true);
    if (skipped.end == input.size() && mark_.empty() &&
        std::ranges::none_of(graph_->directives.skips, [&](RuleId skip) {
          return matcher_for(skip).matches(text_of(skipped));
        })) {
      add_skipped(std::string(text_of(skipped)) + '\n');
    }
  }
  for (std::size_t at = 0; at < input.size() && mark_.empty(); ++at) {
    if (!is_listed[at]) {
      add_skipped(input.substr(at, 1));
    }
  }
}

void Usage::add_skipped(std::string_view text) {
  for (const RuleId skip : graph_->directives.skips) {
    add_piece(skip, std::string(text));
  }
}

void Usage::add_piece(RuleId rule, std::string text) {
  std::unordered_set<std::string>& seen = seen_pieces_[rule];
  if (seen.size() == max_seen_pieces) {
    seen.clear();
  }
  text.insert(0, mark_);
  if (const auto [piece, is_new] = seen.insert(std::move(text)); is_new) {
    TokenUses none;
    survey(rule, *piece, none);
  }
}

CoverageReport Usage::report(std::string_view verdict) const {
  const RuleGraph& graph = *graph_;
  const ExprFlags live = live_exprs(graph, options_.encoding);
  std::vector<RuleId> roots = graph.directives.lexer_rules();
  roots.insert(roots.end(), starts_.begin(), starts_.end());
  const RuleFlags reached = reachable_rules(graph, roots);
  CoverageReport report;
  // Whether each expression lies in a part that has a note already.
  ExprFlags is_noted(graph.exprs.size(), false);
  for (const RuleId id : graph.rules.ids()) {
    const Rule& rule = graph.rules[id];
    if (!rule.is_own() || !live[rule.body]) {
      continue;
    }
    ++report.rules;
    report.used_rules += is_used(id) ? 1U : 0U;
    if (!is_used(id)) {
      is_noted[rule.body] = true;
      report.unused.push_back(rule.location.diagnose(
          Severity::note, fmt::format("rule {} {}{}", quote_text(rule.name), verdict,
                                      reached[id] ? "" : "; the start rule does not lead to it")));
    }
  }

  std::map<WrittenPlace, bool> used;
  for (const ExprId id : graph.exprs.ids()) {
    for (const ExprId child : graph.exprs[id].children) {
      if (graph.exprs[id].kind == ExprKind::alternation && live[child] &&
          graph.rules[graph.exprs[id].owner].is_own()) {
        used[place_of(graph.exprs[child])] |= is_used(child);
      }
    }
  }
  report.alternatives = used.size();
  report.used_alternatives = static_cast<std::size_t>(
      std::ranges::count_if(used, [](const auto& entry) { return entry.second; }));
  for (std::size_t index = graph.exprs.size(); index-- > 0;) {
    const Expr& expr = graph.exprs[id_at<ExprId>(index)];
    for (const ExprId child : expr.children) {
      is_noted[child] = is_noted[id_at<ExprId>(index)];
      const auto entry =
          expr.kind == ExprKind::alternation ? used.find(place_of(graph.exprs[child])) : used.end();
      if (entry != used.end() && !is_noted[child] && !std::exchange(entry->second, true)) {
        is_noted[child] = true;
        const Location written = graph.exprs[child].location;
        report.unused.push_back(written.diagnose(
            Severity::note, fmt::format("this alternative of {} {}",
                                        quote_text(graph.rules[expr.owner].name), verdict)));
      }
    }
  }
  std::ranges::stable_sort(report.unused, {}, [](const Diagnostic& note) {
    return std::tie(note.file, note.position.offset);
  });
  return report;
}

} // namespace abnf
