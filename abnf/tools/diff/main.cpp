#include <abnf/text/failure.hpp>
#include <abnf/text/unicode.hpp>
#include <abnf/tools/diff/report.hpp>
#include <abnf/tools/support/shared_options.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace abnf::tools {
namespace {

enum class Format : std::uint8_t { text, json };

CommandInfo command_info() {
  return {
      "abnf-diff",
      "compare what two ABNF grammars match",
      "OLD NEW",
      "For each rule, says whether NEW matches the same as OLD, more, less or other texts, and "
      "shows a shortest text for each difference. --with and -L apply to both.",
      "0 if every rule is the same, 1 if one is not or may not be, 2 on trouble: usage, a file "
      "that cannot be read, or a timeout.",
      {{"abnf-diff rfc2822.txt rfc5322.txt", "Show what a revision changed."},
       {"abnf-diff -L rfc -r URI=IRI rfc3986 rfc3987", "Compare two rules with different names."},
       {"abnf-diff -o json old.abnf new.abnf", "Print an object for each rule."}}};
}

/// A fault stops no comparison, but the rules that reach it are not wholly known.
RuleSet load_and_warn(const std::string& path, const LoadOptions& load, Console& console) {
  console.announce_reading(path, "a grammar");
  const RuleSet rules = value_or_throw(RuleSet::load(path, load));
  if (const Result<Grammar> grammar =
          rules.starting_at(rules.find(load.start_rule) ? load.start_rule : "");
      grammar) {
    static_cast<void>(with_warnings_shown(*grammar, console));
  } else if (std::ranges::none_of(rules.list(), [&](const RuleInfo& rule) {
               return rule.is_own && rules.starting_at(rule.name);
             })) {
    throw Failure(grammar.error());
  } else {
    for (Diagnostic fault : grammar.error().diagnostics) {
      fault.severity = Severity::warning;
      console.report().add(fault);
    }
  }
  return rules;
}

void mention_new_start(const RuleSet& old_rules, const RuleSet& new_rules, Console& console) {
  const Result<Grammar> before = old_rules.starting_at("");
  const Result<Grammar> after = new_rules.starting_at("");
  if (before && after && to_lower(before->start_rule()) != to_lower(after->start_rule())) {
    console.remark(
        Severity::note,
        fmt::format("the default start rule was {0} and is {1}; -r {0}={1} compares those",
                    before->start_rule(), after->start_rule()));
  }
}

void run(CommandLine& line, Console& console) {
  LoadOptions load;
  CompareOptions options;
  Format format = Format::text;
  std::array<std::vector<std::string>, 2> own_overlays;
  line.add_choice({'o', "output", "text|json", "json is one object a rule. Default: text"},
                  {Format::text, Format::json}, format);
  add_grammar_options(line, load, "Compare this rule only; OLD=NEW names one of each grammar");
  line.add({0, "old-with", "FILE", "Lay FILE over OLD only"},
           [&](const std::string& file) { own_overlays[0].push_back(file); });
  line.add({0, "new-with", "FILE", "Lay FILE over NEW only"},
           [&](const std::string& file) { own_overlays[1].push_back(file); });
  add_limit_options(line, options.limits);
  const std::vector<std::string> operands = line.parse();
  if (operands.size() != 2 || (operands[0] == "-" && operands[1] == "-")) {
    fail_usage("two grammars are needed, OLD and NEW; a rule is named with -r");
  }
  const std::size_t sign = load.start_rule.find('=');
  options.old_rule = load.start_rule.substr(0, sign);
  options.new_rule = sign == std::string::npos ? "" : load.start_rule.substr(sign + 1);
  const auto rules_of = [&](std::size_t side) {
    LoadOptions own = load;
    own.start_rule = side == 1 && !options.new_rule.empty() ? options.new_rule : options.old_rule;
    own.overlays.insert(own.overlays.end(), own_overlays.at(side).begin(),
                        own_overlays.at(side).end());
    return load_and_warn(operands[side], own, console);
  };
  const RuleSet old_rules = rules_of(0);
  const RuleSet new_rules = rules_of(1);
  if (load.start_rule.empty()) {
    mention_new_start(old_rules, new_rules, console);
  }
  const std::vector<RuleChange> changes =
      value_or_throw(compare_grammars(old_rules, new_rules, options));
  (format == Format::json ? print_json_lines : print_report)(changes, console.out());
  if (std::ranges::any_of(changes,
                          [](const RuleChange& change) { return change.change != Change::same; })) {
    console.report().raise(Status::no);
  }
}

} // namespace
} // namespace abnf::tools

int main(int argc, char** argv) {
  using namespace abnf::tools;
  return run_command(command_info(), argc, argv, run);
}
