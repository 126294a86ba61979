// What had to be chosen, guessed or left out when the files were read.
#include <abnf/lint/checks.hpp>

#include <fmt/core.h>

namespace abnf::checks {
namespace {

template <RemarkKind Kind>
void report_remarks(LintContext& lint) {
  const RuleFlags matters = rules_of_grammar(lint.graph());
  std::set<std::string_view> said;
  for (const Remark& remark : lint.graph().remarks) {
    const Diagnostic& diagnostic = remark.diagnostic;
    // A note is for the author of the document that it is about.
    const bool concerns_user =
        remark.rule == no_id<RuleId> ||
        (diagnostic.severity == Severity::note ? lint.graph().rules[remark.rule].is_own()
                                               : matters[remark.rule]);
    if (remark.kind == Kind && concerns_user &&
        (remark.rule == no_id<RuleId> || lint.is_allowed(remark.rule) ||
         said.insert(diagnostic.message).second)) {
      lint.report(remark.rule, diagnostic).diagnostic.severity = diagnostic.severity;
    }
  }
}

void report_doubtful_imports(LintContext& lint) {
  report_remarks<RemarkKind::doubtful_import>(lint);
  for (const Remark& remark : lint.graph().remarks) {
    if (remark.kind == RemarkKind::stand_in) {
      lint.report(remark.rule, remark.diagnostic).diagnostic.severity = Severity::note;
    }
  }
}

void report_interpreted_prose(LintContext& lint) {
  report_remarks<RemarkKind::interpreted_prose>(lint);
  for (const SyntaxTree* file : lint.files()) {
    for (const DefinitionId id : file->definitions.ids()) {
      if (const DefinitionRef part{file, id};
          part.definition().standing == Standing::describes_core_rule) {
        lint.report(lint.rule_defined_by(*file, id), part.name(),
                    fmt::format("this prose is read as the core rule {}", part.name().text()));
      }
    }
  }
}

void report_skipped_rules(LintContext& lint) {
  for (const GrammarFile& file : lint.graph().files->stack) {
    const Surroundings& document = file.surroundings;
    for (const SkippedRule& skipped : document.skipped) {
      if (skipped.is_doubtful && file.origin != RuleOrigin::imported) {
        lint.report(no_id<RuleId>, {document.text.get(), skipped.span},
                    fmt::format("\"{}\" was left out: no rule uses it, and it does not read as "
                                "part of the grammar",
                                document.text->text(skipped.span)));
      }
    }
  }
}

} // namespace

const Check unread_include{
    {"unread-include", Severity::error, true,
     "A file that a document includes, and that was not read.",
     "The grammar is then only a part of what readers see. Only a relative path is read, and "
     "nothing is downloaded. It is a warning where the file is not known to hold ABNF.",
     "<rfc><sourcecode type=\"abnf\">flag = BIT</sourcecode>\n"
     "<sourcecode type=\"abnf\" src=\"absent.abnf\"/></rfc>\n"},
    report_remarks<RemarkKind::unread_include>};

const Check doubtful_import{
    {"doubtful-import", Severity::warning, true, "A name that may come from the wrong document.",
     "Two cited RFCs define it, the cited one is missing or incomplete, or nothing cites the one "
     "that has it. A pointer or a comment that cites the RFC settles it, and so does --with. The "
     "example needs -L with a folder that has RFC 3261 and RFC 3986.",
     "This builds on RFC 3261 and RFC 3986.\n\n   server = \"@\" host\n"},
    report_doubtful_imports};

const Check broken_pointer{{"broken-pointer", Severity::warning, true,
                            "Prose that cites an RFC for a rule that it lacks.",
                            "The prose then matches nothing. The name or the number is probably "
                            "wrong. The example needs -L "
                            "with RFC 3986.",
                            "server = <hostname, see RFC 3986>\n"},
                           report_remarks<RemarkKind::broken_pointer>};

const Check skipped_rule{
    {"skipped-rule", Severity::warning, true,
     "Text in a document that may be meant as a rule, and was left out.",
     "Legends, formulas and code are left out without a word. This is for what could be either. If "
     "it is a rule, mend it, or copy it into a --with file.",
     "The rules are\n\n   year = 4DIGIT\n   era = one of the names\n"},
    report_skipped_rules};

const Check interpreted_prose{
    {"interpreted-prose", Severity::note, true, "Prose in a document that is given a meaning.",
     "A description of characters is read as their ranges, and prose for a core rule as that rule. "
     "Other tools match nothing there. It is a warning where the ranges cannot say all of it.",
     "The rule is\n\n   text = *<any CHAR except DQUOTE>\n"},
    report_interpreted_prose};

} // namespace abnf::checks
