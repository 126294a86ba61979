// How things are written, where that may not be what a reader or another tool takes it for.
#include <abnf/lint/checks.hpp>
#include <abnf/syntax/mistakes.hpp>
#include <abnf/text/unicode.hpp>

#include <fmt/core.h>
#include <range/v3/algorithm/any_of.hpp>
#include <range/v3/view/filter.hpp>
#include <range/v3/view/transform.hpp>

namespace abnf::checks {
namespace {

auto exprs_of_kind(const LintContext& lint, ExprKind kind) {
  return lint.exprs() | ranges::views::transform([&lint](ExprId id) -> const Expr& {
           return lint.graph().exprs[id];
         }) |
         ranges::views::filter([kind](const Expr& expr) { return expr.kind == kind; });
}

/// A habit is named in its first few rules, and then counted. A finding's fix covers the uses that
/// it stands for.
void report_habit(LintContext& lint, const SyntaxTree& file,
                  std::span<const DialectUse* const> uses) {
  constexpr std::size_t max_shown = 5;
  const auto is_again = [&](std::size_t index) {
    return index > 0 && uses[index]->definition != no_id<DefinitionId> &&
           uses[index]->definition == uses[index - 1]->definition;
  };
  std::size_t shown = 0;
  std::size_t more = 0;
  Finding* finding = nullptr;
  for (std::size_t index = 0; index < uses.size(); ++index) {
    const DialectUse& use = *uses[index];
    const Location place{file.source.get(), use.span};
    if (finding == nullptr || (!is_again(index) && shown < max_shown)) {
      ++shown;
      finding = &lint.report(lint.rule_defined_by(file, use.definition), place, describe(use));
      finding->diagnostic.severity =
          lint.options().load.strict ? Severity::error : Severity::warning;
    } else if (!is_again(index)) {
      ++more;
    }
    // What a rule with a syntax error means is a guess.
    if (use.standard && use.definition != no_id<DefinitionId> &&
        file.definitions[use.definition].body != no_id<ElementId>) {
      lint.add_edit(*finding, place, *use.standard);
    }
  }
  if (more > 0) {
    finding->diagnostic.message += fmt::format(" (and {} more below)", more);
  }
}

void report_dialects(LintContext& lint) {
  // `#x23` is a misspelled value and not a list.
  std::set<std::pair<const Source*, std::uint32_t>> values;
  for (const Expr& broken : exprs_of_kind(lint, ExprKind::broken)) {
    if (is_misspelled_value(broken.location)) {
      values.emplace(broken.location.source, broken.location.span.begin);
    }
  }
  for (const SyntaxTree* file : lint.files()) {
    std::map<Dialect, std::vector<const DialectUse*>> habits;
    for (const DialectUse& use : file->dialect_uses) {
      const bool is_in_reserve = use.definition != no_id<DefinitionId> &&
                                 file->definitions[use.definition].standing == Standing::reserve;
      if (!is_in_reserve && !values.contains({file->source.get(), use.span.end}) &&
          !lint.is_allowed(lint.rule_defined_by(*file, use.definition))) {
        habits[use.dialect].push_back(&use);
      }
    }
    for (const auto& [dialect, uses] : habits) {
      report_habit(lint, *file, uses);
    }
  }
}

void report_name_case(LintContext& lint) {
  struct Use {
    RuleId user;
    RuleId meant;
    Span span;
  };
  // By file and spelling, and then by place.
  std::map<std::pair<const Source*, std::string_view>, std::map<std::uint32_t, Use>> spellings;
  const auto check = [&](RuleId user, Location written, RuleId meant) {
    if (written.text() != lint.name(meant) && !written.text().starts_with('<') &&
        lint.is_users(written) && !lint.is_allowed(user)) {
      spellings[{written.source, written.text()}].try_emplace(written.span.begin,
                                                              Use{user, meant, written.span});
    }
  };
  for (const Expr& reference : exprs_of_kind(lint, ExprKind::reference)) {
    check(reference.owner, reference.location, reference.rule);
  }
  for (const RuleId rule : lint.rules()) {
    for (const DefinitionRef& part : lint.graph().rules[rule].definitions) {
      check(rule, part.name(), rule);
    }
  }
  for (const auto& [spelling, uses] : spellings) {
    const auto& [source, written] = spelling;
    const Use& first = uses.begin()->second;
    Finding& finding =
        lint.report(first.user, {source, first.span},
                    fmt::format("\"{}\" is defined as \"{}\"", written, lint.name(first.meant)));
    for (const auto& [offset, use] : uses) {
      lint.add_edit(finding, {source, use.span}, lint.name(use.meant));
    }
  }
}

void report_prose(LintContext& lint) {
  for (const Expr& prose : exprs_of_kind(lint, ExprKind::prose)) {
    std::string message = "a parser cannot read prose, so this matches nothing";
    if (const std::optional<RuleId> named = rule_named_by(lint.graph(), prose)) {
      message +=
          fmt::format("; for the rule, write {} without the angle brackets", lint.name(*named));
    }
    lint.report(prose.owner, prose.location, std::move(message));
  }
}

void report_plain_strings(LintContext& lint) {
  for (const Expr& string : exprs_of_kind(lint, ExprKind::string)) {
    if (string.location.text().starts_with('"') &&
        ranges::any_of(string.text, is_letter<char32_t>)) {
      lint.report(
          string.owner, string.location,
          fmt::format("{0} matches in any case; write %s{0} if case matters, or %i{0} if not",
                      string.location.text()));
    }
  }
}

void report_odd_values(LintContext& lint) {
  const auto check = [&](const Expr& terminal, std::uint64_t first, std::uint64_t last) {
    if (last > max_code_point || (first <= 0xDFFF && last >= 0xD800)) {
      lint.report(terminal.owner, terminal.location,
                  last > max_code_point
                      ? "this goes above %x10FFFF, the last code point"
                      : "this includes surrogates (%xD800-DFFF), which no valid text holds");
    }
  };
  for (const Expr& range : exprs_of_kind(lint, ExprKind::range)) {
    check(range, range.min, range.max);
  }
  for (const Expr& string : exprs_of_kind(lint, ExprKind::string)) {
    for (const char32_t value : string.text) {
      check(string, value, value);
    }
  }
}

} // namespace

const Check nonstandard_syntax{
    {"nonstandard-syntax", Severity::warning, true,
     "A spelling that RFC 5234 and RFC 7405 do not have.",
     "Other tools may refuse it. The message gives the standard spelling, and --fix or abnf-fmt "
     "rewrites most. "
     "Each habit is shown in five rules at most. Under --strict it is an error.",
     "sign = \"+\" | \"-\"\n"},
    report_dialects};

const Check name_case{{"name-case", Severity::warning, true,
                       "A name in another case than its definition.",
                       "Names ignore case, so it is the same rule, but a reader may take it for "
                       "another. Each spelling "
                       "is reported once, and --fix mends them all.",
                       "number = 1*digit\n"},
                      report_name_case};

const Check prose_value{{"prose-value", Severity::note, true, "Prose in angle brackets.",
                         "No input matches it. If it names a rule of another document, give that "
                         "document or a folder of RFCs with -L.",
                         "name = <any printable text>\n"},
                        report_prose};

const Check case_insensitive_string{{"case-insensitive-string", Severity::warning, false,
                                     "A quoted string with letters and no prefix.",
                                     "In ABNF, \"true\" also matches TRUE, which surprises many "
                                     "authors. %s and %i say which is meant.",
                                     "yes = \"true\"\n"},
                                    report_plain_strings};

const Check terminal_range{{"terminal-range", Severity::warning, false,
                            "Values that are not Unicode characters.",
                            "Surrogates and values above %x10FFFF cannot occur in valid UTF-8, so "
                            "implementations differ on them.",
                            "any = %x0-10FFFF\n"},
                           report_odd_values};

} // namespace abnf::checks
