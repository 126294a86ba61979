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

void report_dialects(LintContext& lint) {
  // A habit is named in its first few rules, and then counted.
  constexpr std::size_t max_of_one_habit = 5;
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
      std::vector<const DialectUse*>& uses = habits[use.dialect];
      const bool is_again = !uses.empty() && use.definition != no_id<DefinitionId> &&
                            uses.back()->definition == use.definition;
      const bool is_in_reserve = use.definition != no_id<DefinitionId> &&
                                 file->definitions[use.definition].standing == Standing::reserve;
      if (!is_again && !is_in_reserve && !values.contains({file->source.get(), use.span.end}) &&
          !lint.is_allowed(lint.rule_defined_by(*file, use.definition))) {
        uses.push_back(&use);
      }
    }
    for (const auto& [dialect, uses] : habits) {
      for (std::size_t index = 0; index < std::min(uses.size(), max_of_one_habit); ++index) {
        const DialectUse& use = *uses[index];
        const std::size_t more = index + 1 == max_of_one_habit ? uses.size() - max_of_one_habit : 0;
        lint.report(lint.rule_defined_by(*file, use.definition), {file->source.get(), use.span},
                    describe(use) + (more == 0 ? "" : fmt::format(" (and {} more below)", more)))
            .diagnostic.severity = lint.options().load.strict ? Severity::error : Severity::warning;
      }
    }
  }
}

void report_name_case(LintContext& lint) {
  std::set<std::string_view> said;
  const auto check = [&](RuleId user, Location written, RuleId meant) {
    if (written.text() != lint.name(meant) && !written.text().starts_with('<') &&
        lint.is_users(written) && !lint.is_allowed(user) && said.insert(written.text()).second) {
      lint.report(user, written,
                  fmt::format("\"{}\" is defined as \"{}\"", written.text(), lint.name(meant)));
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
}

void report_prose(LintContext& lint) {
  for (const Expr& prose : exprs_of_kind(lint, ExprKind::prose)) {
    lint.report(prose.owner, prose.location, "a parser cannot read prose, so this matches nothing");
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
     "Other tools may refuse it. The message gives the standard spelling, and abnf-fmt rewrites "
     "most. "
     "Each habit is shown in five rules at most. Under --strict it is an error.",
     "sign = \"+\" | \"-\"\n"},
    report_dialects};

const Check name_case{{"name-case", Severity::warning, true,
                       "A name in another case than its definition.",
                       "Names ignore case, so it is the same rule, but a reader may take it for "
                       "another. Each spelling "
                       "is reported once, and abnf-fmt mends them all.",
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
