// The faults that loading finds, each of which makes the rules that reach it unusable.
#include <abnf/lint/checks.hpp>
#include <abnf/text/failure.hpp>

#include <set>

namespace abnf::checks {
namespace {

template <FaultKind Kind>
void report_faults(LintContext& lint) {
  const RuleFlags matters = rules_of_grammar(lint.graph());
  std::set<std::string_view> said;
  for (const Fault& fault : lint.graph().faults) {
    // One missing rule is one slip, however many use it.
    if (fault.kind == Kind && (fault.rule == no_id<RuleId> || matters[fault.rule]) &&
        (Kind != FaultKind::undefined_rule || lint.is_allowed(fault.rule) ||
         said.insert(fault.diagnostic.message).second)) {
      lint.report(fault.rule, fault.diagnostic);
    }
  }
}

void report_syntax(LintContext& lint) {
  report_faults<FaultKind::syntax>(lint);
  for (const SyntaxTree* file : lint.files()) {
    for (const Directive& directive : file->directives) {
      for (const Span name :
           directive.kind == DirectiveKind::allow ? directive.arguments : std::vector<Span>()) {
        const auto known =
            guarded<const Check*>([&] { return &require_check(file->source->text(name)); });
        if (!known) {
          lint.report(no_id<RuleId>, {file->source.get(), name}, known.error().message());
        }
      }
    }
  }
}

} // namespace

const Check syntax{{"syntax", Severity::error, true,
                    "Text that is not ABNF, or a malformed directive.",
                    "Reading goes on at the next rule, so each broken rule is reported once. The "
                    "rule still counts "
                    "as defined.",
                    "pair = ( ALPHA DIGIT\n"},
                   report_syntax};

const Check undefined_rule{{"undefined-rule", Severity::error, true, "A name that no rule has.",
                            "It is reported at its first use. If another document defines it, name "
                            "that document or a folder of RFCs with -L.",
                            "number = 1*DIGTI\n"},
                           report_faults<FaultKind::undefined_rule>};

const Check duplicate_rule{
    {"duplicate-rule", Severity::error, true, "A second \"=\" that says something else.",
     "Names ignore case, so two spellings are one rule. To add alternatives, write \"=/\".",
     "sign = \"+\"\nsign = \"-\"\n"},
    report_faults<FaultKind::duplicate_rule>};

const Check extension_without_base{
    {"extension-without-base", Severity::error, true, "An \"=/\" for a rule that has no \"=\".",
     "If the rule is in another grammar, lay this file over it with --with, or name it with -L.",
     "method =/ \"PATCH\"\n"},
    report_faults<FaultKind::extension_without_base>};

const Check empty_range{
    {"empty-range", Severity::error, true, "A range whose first value is above its last.",
     "It matches nothing. The two ends are probably swapped.", "decimal = %x39-30\n"},
    report_faults<FaultKind::empty_range>};

const Check empty_repeat{
    {"empty-repeat", Severity::error, true, "A repeat whose minimum is above its maximum.",
     "It matches nothing. The minimum comes first, as in 2*4.", "year = 4*2DIGIT\n"},
    report_faults<FaultKind::empty_repeat>};

} // namespace abnf::checks
