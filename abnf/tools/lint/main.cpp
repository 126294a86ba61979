#include <abnf/lint/lint.hpp>
#include <abnf/text/excerpt.hpp>
#include <abnf/text/failure.hpp>
#include <abnf/text/file.hpp>
#include <abnf/text/notes.hpp>
#include <abnf/text/unicode.hpp>
#include <abnf/tools/lint/json_lines.hpp>
#include <abnf/tools/lint/sarif.hpp>
#include <abnf/tools/lint/summary.hpp>
#include <abnf/tools/support/folder_walk.hpp>
#include <abnf/tools/support/posix.hpp>
#include <abnf/tools/support/shared_options.hpp>
#include <abnf/tools/support/write_file.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace abnf::tools {
namespace {

enum class Format : std::uint8_t { text, json, sarif };

struct Settings {
  LintOptions lint;
  Format format = Format::text;
  bool denies_warnings = false;
  bool fixes = false;
  bool prints_graph = false;
  bool prints_imports = false;
  std::vector<std::string> explained;
};

CommandInfo command_info() {
  return {"abnf-lint",
          "find what is wrong with an ABNF grammar",
          "GRAMMAR|FOLDER...",
          "Checks each GRAMMAR: a grammar file, a document with a grammar in it, or the name of a "
          "shipped grammar. A FOLDER is walked for .abnf files. Each finding ends in its check's "
          "name, and the comment ;@allow CHECK "
          "silences that check for the next rule.",
          "0 without errors, 1 on an error (or on a warning, with --deny-warnings), 2 on trouble: "
          "usage, an unreadable file or a limit.",
          {{"abnf-lint draft.xml -L ~/rfc", "Check a draft that uses the rules of RFCs."},
           {"abnf-lint --imports -L ~/rfc rfc9110", "List what an RFC takes from others."},
           {"abnf-lint --strict --deny-warnings g.abnf", "Fail on anything doubtful, as in CI."},
           {"abnf-lint --fix grammars", "Mend the spelling of the grammars in a folder."},
           {"abnf-lint --enable first-match-hazard g.abnf",
            "Find texts that a PEG parser would reject."},
           {"abnf-lint --explain ambiguous", "Describe one check."}}};
}

void add_options(CommandLine& line, Settings& settings) {
  line.add_choice({'o', "output", "text|json|sarif", "How to print findings. Default: text"},
                  {Format::text, Format::json, Format::sarif}, settings.format);
  line.add_flag({0, "deny-warnings", "", "Fail on a warning too"}, settings.denies_warnings);
  line.add_flag({0, "fix", "", "Rewrite what has one right answer, and report the rest"},
                settings.fixes);
  line.add_list({0, "enable", "CHECK,...", "Turn these checks on"}, settings.lint.enable);
  line.add_list({0, "disable", "CHECK,...", "Turn these checks off"}, settings.lint.disable);
  line.add_list({0, "explain", "CHECK", "Describe a check, or with \"all\", every one"},
                settings.explained);
  line.add_flag({0, "graph", "", "Print the rule graph as DOT, in place of findings"},
                settings.prints_graph);
  line.add_flag(
      {0, "imports", "", "In place of findings, say where each borrowed name comes from, and why"},
      settings.prints_imports);
  add_grammar_options(line, settings.lint.load);
  add_limit_options(line, settings.lint.limits);
}

/// As Markdown, which reads well in a terminal too.
void explain(const CheckInfo& check, TextWriter& out) {
  out << fmt::format(
      "## {}\n\n{}\n", check.name,
      wrap(fmt::format("{} ({}{}) {}", check.summary, name_of(check.severity),
                       check.is_on_by_default ? "" : "; off unless enabled", check.explanation),
           0));
  for_each_line(check.example, [&](std::string_view line) {
    out << (line.empty() ? "" : "    ") << line << '\n';
  });
}

void explain_all(const std::vector<std::string>& names, TextWriter& out) {
  std::vector<CheckInfo> checks;
  for (const std::string& name : names) {
    const std::vector<CheckInfo> named =
        name == "all" ? lint_checks() : std::vector{value_or_throw(lint_check(name))};
    checks.insert(checks.end(), named.begin(), named.end());
  }
  for (const CheckInfo& check : checks) {
    explain(check, out << (&check == checks.data() ? "" : "\n"));
  }
}

void print_findings(std::vector<Finding> findings, const Settings& settings, Console& console,
                    std::vector<Finding>& log, Summary& summary) {
  for (Finding& finding : findings) {
    summary.count(finding);
    const Severity severity = finding.diagnostic.severity;
    if (severity == Severity::error ||
        (severity == Severity::warning && settings.denies_warnings)) {
      console.report().raise(Status::no);
    }
    if (settings.format == Format::text) {
      finding.diagnostic.message += fmt::format(" [{}]", finding.check);
      console.out() << render(finding.diagnostic, console.out_color());
    } else if (settings.format == Format::json) {
      print_json(finding, console.out());
    } else {
      log.push_back(std::move(finding));
    }
  }
}

void print_imports(const std::string& grammar, const Settings& settings, Console& console) {
  TextWriter& out = console.out();
  for (const Import& loan : value_or_throw(list_imports(grammar, settings.lint.load))) {
    if (settings.format == Format::text) {
      out << escape_text(fmt::format("{}:{}:{}: {} from {}:{}: {}{}{}", loan.file,
                                     loan.position.line, loan.position.column, loan.name,
                                     loan.source_file, loan.source_position.line, loan.reason,
                                     loan.doubt.empty() ? "" : "; doubtful: ", loan.doubt))
          << '\n';
      continue;
    }
    write_json_string(out << "{\"file\":", loan.file);
    out << fmt::format(R"(,"line":{},"column":{},"name":"{}","source_file":)", loan.position.line,
                       loan.position.column, loan.name);
    write_json_string(out, loan.source_file);
    out << fmt::format(R"(,"source_line":{},"reason":)", loan.source_position.line);
    write_json_string(out, loan.reason);
    if (!loan.doubt.empty()) {
      write_json_string(out << ",\"doubt\":", loan.doubt);
    }
    out << "}\n";
  }
  // A name that came from nowhere is missing from the list, which must not look complete.
  LintOptions faults = settings.lint;
  faults.enable.clear();
  for (const CheckInfo& check : lint_checks()) {
    if (check.name != "undefined-rule" && check.name != "extension-without-base") {
      faults.disable.emplace_back(check.name);
    }
  }
  for (const Finding& finding : value_or_throw(lint(grammar, faults))) {
    console.report().add(finding.diagnostic);
    console.report().raise(Status::no);
  }
}

void check_usage(const Settings& settings, const std::vector<std::string>& operands) {
  if (settings.prints_imports && (settings.prints_graph || settings.format == Format::sarif)) {
    fail_usage("--imports prints text or json, and goes without --graph");
  }
  if (settings.fixes && (settings.prints_imports || settings.prints_graph)) {
    fail_usage("--fix goes without --imports and --graph");
  }
  if (settings.fixes && std::ranges::count(operands, "-") > 0) {
    fail_usage("--fix needs a file or a folder, not standard input");
  }
}

std::vector<std::string> grammars_in(const std::vector<std::string>& operands, Report& report) {
  std::vector<std::string> grammars;
  for (const std::string& path : operands) {
    // A shipped grammar's name wins over a folder, here as everywhere.
    if (std::error_code ignored;
        path == "-" || !std::filesystem::is_directory(path, ignored) || RuleSet::shipped(path)) {
      grammars.push_back(path);
      continue;
    }
    const std::size_t before = grammars.size();
    add_files_in(
        path, [](const std::string& file) { return to_lower(file).ends_with(".abnf"); }, grammars,
        report);
    if (grammars.size() == before) {
      report.add(Diagnostic{Severity::warning, path, {}, "this folder has no .abnf files", {}, {}});
    }
  }
  return grammars;
}

/// Returns the number of edits.
std::size_t fix_file(const std::string& path, const LintOptions& options, Report& report) {
  const auto leave = [&](const char* reason) {
    report.add(Diagnostic{Severity::note, path, {}, reason, {}, {}});
  };
  // A pipe can be read only once, and that is for the findings.
  if (std::error_code ignored; !std::filesystem::is_regular_file(path, ignored)) {
    if (std::filesystem::exists(path, ignored)) {
      leave("--fix rewrites only regular files");
    }
    return 0;
  }
  const FixedGrammar fixed = value_or_throw(fix_grammar(path, options));
  if (fixed.is_document) {
    leave("a document is never rewritten");
  } else if (fixed.edits > 0) {
    replace_file(path, fixed.bytes, report);
  }
  return fixed.edits;
}

void run(CommandLine& line, Console& console) {
  Settings settings;
  add_options(line, settings);
  std::vector<std::string> operands = line.parse();
  if (!settings.explained.empty()) {
    explain_all(settings.explained, console.out());
    return;
  }
  if (operands.empty()) {
    operands.emplace_back("-");
  }
  check_usage(settings, operands);
  // A wrong name is said once, and before anything is read.
  for (const std::vector<std::string>* names : {&settings.lint.enable, &settings.lint.disable}) {
    for (const std::string& name : *names) {
      static_cast<void>(value_or_throw(lint_check(name)));
    }
  }
  std::vector<Finding> log;
  std::vector<Error> failures;
  Summary summary;
  const std::vector<std::string> grammars = grammars_in(operands, console.report());
  console.expect_items(grammars.size(), "grammar");
  for (const std::string& grammar : grammars) {
    console.announce_reading(grammar, "the grammar");
    const Result<void> done = guarded<void>([&] {
      naming_failures(display_name(grammar), [&] {
        if (settings.prints_graph) {
          console.out() << value_or_throw(RuleSet::load(grammar, settings.lint.load)).to_dot();
        } else if (settings.prints_imports) {
          print_imports(grammar, settings, console);
        } else {
          summary.count_edits(settings.fixes ? fix_file(grammar, settings.lint, console.report())
                                             : 0);
          print_findings(value_or_throw(lint(grammar, settings.lint)), settings, console, log,
                         summary);
        }
      });
    });
    console.count_item();
    if (!done) {
      console.report().add(failures.emplace_back(done.error()));
    }
  }
  if (settings.format == Format::sarif && !settings.prints_graph) {
    console.out() << sarif_log(log, failures);
  } else if (settings.format == Format::text &&
             posix::is_terminal(posix::Descriptor::standard_output)) {
    console.out() << summary.line();
  }
}

} // namespace
} // namespace abnf::tools

int main(int argc, char** argv) {
  using namespace abnf::tools;
  return run_command(command_info(), argc, argv, run);
}
