// Words that do not match what their author will think: core rules, and the strings of syntactic
// rules.
#include <abnf/graph/loader.hpp>
#include <abnf/lint/checks.hpp>
#include <abnf/match/probe.hpp>
#include <abnf/syntax/built_in_rules.hpp>
#include <abnf/tables/spelling.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace abnf::checks {
namespace {

constexpr std::size_t max_tried_spellings = 4096;

/// Enough to tell any two of the core rules, and their usual variants, apart.
std::vector<std::string> telling_texts() {
  std::vector<std::string> texts{""};
  for (std::size_t at = 0; texts[at].size() < 4; ++at) {
    for (const char blank : {' ', '\t', '\r', '\n'}) {
      texts.push_back(texts[at] + blank);
    }
  }
  std::vector<std::string> singles;
  for (char32_t step = 0; step <= 0x100; ++step) {
    // The visible characters first.
    append_utf8(singles.emplace_back(), step == 0x100 ? step : (step + '!') % 0x100);
  }
  singles.insert(singles.end(), {"00", "aa"});
  texts.insert(texts.begin(), singles.begin(), singles.end());
  return texts;
}

/// What such a rule matches is not what its author meant.
bool reaches_fault(const RuleGraph& graph, RuleId rule) {
  const RuleFlags reached = reachable_rules(graph, std::array{rule});
  return std::ranges::any_of(graph.faults, [&](const Fault& fault) {
    return fault.rule != no_id<RuleId> && reached[fault.rule];
  });
}

void report_core_rules(LintContext& lint) {
  std::vector<RuleId> copies = lint.rules();
  std::erase_if(copies, [&](RuleId rule) {
    return !is_core_rule(lint.name(rule)) || lint.graph().has_two_levels(rule) ||
           reaches_fault(lint.graph(), rule);
  });
  if (copies.empty()) {
    return;
  }
  MatchOptions options;
  options.encoding = Encoding::utf8;
  options.limits = lint.options().limits;
  Probe own(lint.shared_graph(), copies, options);
  const auto core = std::make_shared<const RuleGraph>(read_rule_graph({}, {}, {}));
  const std::vector<std::string> texts = telling_texts();
  for (const RuleId rule : copies) {
    const RuleId original = *core->find(lint.name(rule));
    Matcher standard(core, original, options);
    const auto differs = std::ranges::find_if(texts, [&](const std::string& text) {
      return own.at(rule).matches(text) != standard.matches(text);
    });
    if (differs != texts.end()) {
      lint.report(rule, fmt::format("\"{}\" replaces the core rule {}, and unlike it {} {}",
                                    lint.name(rule), core->rules[original].name,
                                    standard.matches(*differs) ? "does not match" : "matches",
                                    quote_text(*differs)))
          .witness = *differs;
    }
  }
}

/// Whether `token` matches the string in some case. Gives it the benefit of the doubt.
bool can_be_token(Matcher& token, const Expr& string, const Spelling& spelling) {
  const std::string written = spelling.spell(string);
  if (token.matches(written)) {
    return true;
  }
  std::vector<std::string> prefixes(string.ignores_case ? 1 : 0);
  for (std::size_t tries = 0; !prefixes.empty() && tries < max_tried_spellings; ++tries) {
    const std::string prefix = std::move(prefixes.back());
    prefixes.pop_back();
    token.begin();
    if (!token.feed(prefix)) {
      continue;
    }
    if (prefix.size() < written.size()) {
      const char next = lower_case(written[prefix.size()]);
      prefixes.push_back(prefix + next);
      if (is_letter(next)) {
        prefixes.push_back(prefix + static_cast<char>(next - ('a' - 'A')));
      }
    } else if (token.finish()) {
      return true;
    }
  }
  return !prefixes.empty();
}

void report_unmatchable_tokens(LintContext& lint) {
  const RuleGraph& graph = lint.graph();
  if (!graph.directives.token || reaches_fault(graph, *graph.directives.token)) {
    return;
  }
  const Spelling spelling(graph);
  MatchOptions options;
  options.encoding = spelling.encoding();
  options.limits = lint.options().limits;
  Matcher token(lint.shared_graph(), *graph.directives.token, options);
  // A rule that only ;@exclude uses is matched against characters.
  const RuleFlags is_for_lexer = reachable_rules(graph, graph.directives.lexer_rules());
  for (const ExprId id : lint.exprs()) {
    const Expr& expr = graph.exprs[id];
    if (expr.kind == ExprKind::string && spelling.is_token(expr) && !is_for_lexer[expr.owner] &&
        (!spelling.can_spell(expr) || !can_be_token(token, expr, spelling))) {
      lint.report(expr.owner, expr.location,
                  fmt::format("no token can be {}, since \"{}\" does not match it",
                              expr.location.text(), lint.name(*graph.directives.token)));
    }
  }
}

} // namespace

const Check core_rule_changed{{"core-rule-changed", Severity::warning, true,
                               "A core rule that is redefined to match something else.",
                               "Readers assume that ALPHA, DIGIT and the others mean what RFC 5234 "
                               "says, and names ignore case. "
                               "A copy that matches the same is not reported.",
                               "word = 1*char\nchar = ALPHA / \"_\"\n"},
                              report_core_rules};

const Check unmatchable_token{
    {"unmatchable-token", Severity::warning, true,
     "A string in a syntactic rule that no token can be.",
     "With ;@token, a string matches one whole token. Add it to the token rule, or split it into "
     "the tokens that it is made of.",
     ";@token token\nsum = number \"+\" number\ntoken = number / \"-\"\nnumber = 1*DIGIT\n"},
    report_unmatchable_tokens};

} // namespace abnf::checks
