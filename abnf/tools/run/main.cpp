#include <abnf/grammar.hpp>
#include <abnf/text/failure.hpp>
#include <abnf/text/notes.hpp>
#include <abnf/text/unicode.hpp>
#include <abnf/tools/run/cases.hpp>
#include <abnf/tools/run/inputs.hpp>
#include <abnf/tools/support/shared_options.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace abnf::tools {
namespace {

CommandInfo command_info() {
  return {
      "abnf-run",
      "parse any input against an ABNF grammar",
      "GRAMMAR [INPUT...]",
      "Parses each INPUT and prints its tree, or says where and why it does not match. No INPUT, "
      "or -, is standard input. GRAMMAR is a grammar file, a document with a grammar in it (RFC "
      "text, RFCXML, Markdown, HTML or reStructuredText), an RFC in a folder that -L names, or the "
      "name of a shipped grammar.",
      "0 if every input matches or a search finds something, 1 if not, 2 on trouble: usage, an "
      "unreadable file, an "
      "unusable grammar or a limit.",
      {{"abnf-run rfc3986.txt -r URI -t 'http://[::1]/'", "Print the tree of one text."},
       {"abnf-run -L ~/rfc rfc9110 -r Host -t a.example:80",
        "Run an RFC with those that it cites."},
       {"abnf-run json --check *.json", "Say only which files do not match."},
       {"abnf-run uri.abnf -r URI --check --lines urls.txt", "Check each line of a file."},
       {"abnf-run uri.abnf -r URI --search mail.txt", "Print the URIs in a text."},
       {"abnf-run uri.abnf -r URI --lines --keep host,query -o fields urls.txt",
        "Print two parts of each line."},
       {"abnf-run json --keep member,string -o json a.json", "Print some rules as JSON."},
       {"abnf-run leo main.leo", "Parse a program in a shipped language."},
       {"abnf-run uri.abnf --cases cases.jsonl", "Run a case file."}}};
}

void add_options(CommandLine& line, RunSettings& settings) {
  line.add({'t', "text", "STRING", "Parse STRING"},
           [&](const std::string& text) { settings.inputs.push_back({"<text>", text}); });
  line.add_flag({'c', "check", "", "Give the verdict only, and stream the input"},
                settings.checks_only);
  line.add_flag({0, "lines", "", "Take each line, without its line end, as an input"},
                settings.by_lines);
  line.add_flag({0, "search", "", "Find the matches inside any text, and print each on a line"},
                settings.searches);
  line.add_flag(
      {0, "count", "", "Print only how many inputs, lines or matches there are that match"},
      settings.counts);
  line.add_choice(
      {'o', "output", "tree|json|sexp|dot|fields",
       "How to print a tree; fields is the text of each --keep rule, between tabs. Default: tree"},
      {Output::tree, Output::json, Output::sexp, Output::dot, Output::fields}, settings.output);
  line.add_list({0, "keep", "RULE,...", "Make nodes of these rules and the root only"},
                settings.parse.keep);
  line.add_flag({0, "ambiguity", "", "Fail on an input with several derivations, and show two"},
                settings.parse.reject_ambiguity);
  line.add_choice(
      {0, "encoding", "auto|bytes|utf-8|utf-16|latin-1",
       "Of the input. auto is bytes if no terminal is above 0xFF, else utf-8"},
      {Encoding::automatic, Encoding::bytes, Encoding::utf8, Encoding::utf16, Encoding::latin1},
      settings.parse.encoding);
  line.add_flag({0, "forgive", "",
                 "Accept input that matches but for a byte-order mark, UTF-16, its line ends or "
                 "its last newline"},
                settings.parse.forgive);
  line.add({0, "cases", "FILE", "Run a case file"},
           [&](const std::string& file) { settings.case_files.push_back(file); });
  line.add_flag(
      {0, "coverage", "", "In place of trees, list the rules and alternatives that no input used"},
      settings.reports_coverage);
  line.add_flag({0, "list", "", "List the shipped grammars"}, settings.lists_grammars);
  add_jobs_option(line, settings.jobs, "Threads for many files or lines; 0 is one a core");
  add_grammar_options(line, settings.load);
  add_limit_options(line, settings.parse.limits);
}

void take_operands(const std::vector<std::string>& operands, RunSettings& settings) {
  for (const std::string& operand : operands) {
    if (settings.grammar) {
      settings.inputs.push_back({operand, std::nullopt});
    } else {
      settings.grammar = operand;
    }
  }
  if (!settings.grammar && (settings.case_files.empty() || !settings.inputs.empty())) {
    fail_usage("a GRAMMAR is needed, as in abnf-run GRAMMAR INPUT; --help has examples");
  }
  if (settings.inputs.empty() && settings.case_files.empty()) {
    settings.inputs.push_back({"-", std::nullopt});
  }
  if (settings.grammar == "-" && (std::ranges::count(settings.inputs, "-", &Input::path) > 0 ||
                                  std::ranges::count(settings.case_files, "-") > 0)) {
    fail_usage("standard input cannot be both the grammar and an input");
  }
}

void refuse_clashes(const RunSettings& settings) {
  const auto refuse = [](bool is_given, std::string_view one, std::string_view other) {
    if (is_given) {
      fail_usage(fmt::format("{} does not go with {}", one, other));
    }
  };
  if (settings.searches || settings.counts) {
    const std::string_view flag = settings.searches ? "--search" : "--count";
    refuse(!settings.case_files.empty(), flag, "--cases");
    refuse(settings.reports_coverage, flag, "--coverage");
  }
  refuse(settings.searches && settings.parse.forgive, "--search", "--forgive");
  refuse(settings.searches && settings.parse.reject_ambiguity, "--search", "--ambiguity");
  if (settings.output == Output::fields && settings.parse.keep.empty()) {
    fail_usage("-o fields needs the rules to print, as in --keep scheme,host");
  }
}

void list_grammars(TextWriter& out) {
  for (const ShippedGrammar& grammar : shipped_grammars()) {
    const std::string ending = grammar.extensions.empty() ? "" : "." + grammar.extensions.front();
    out << fmt::format("{:14} {:6} {}\n", grammar.name, ending, grammar.title);
  }
}

/// The value of `loaded`. If there is none and an input looks like the grammar, the error says so.
template <class T>
T unless_swapped(Result<T> loaded, const RunSettings& settings) {
  if (loaded || looks_like_grammar(*settings.grammar)) {
    return value_or_throw(std::move(loaded));
  }
  Error error = loaded.error();
  if (const auto meant = std::ranges::find_if(settings.inputs, looks_like_grammar, &Input::path);
      meant != settings.inputs.end()) {
    add_note(error.diagnostics.back(),
             fmt::format("{} {} looks like the grammar, which comes first: abnf-run GRAMMAR INPUT",
                         help_label, quote_text(meant->path)));
  }
  throw Failure(std::move(error));
}

/// It has an ending, and not that of a grammar or a specification.
bool may_be_input(const std::string& path) {
  constexpr std::string_view usual = " .txt .md .xml .html .htm .bs .rst ";
  const std::string ending = to_lower(std::filesystem::path(path).extension().string());
  return !ending.empty() && !looks_like_grammar(path) &&
         usual.find(' ' + ending + ' ') == std::string_view::npos;
}

void parse_inputs(const RuleSet& rules, const RunSettings& settings, SharedCoverage* coverage,
                  Console& console) {
  std::vector<std::string> paths;
  for (const Input& input : settings.inputs) {
    if (!input.text) {
      paths.push_back(input.path);
    }
  }
  if (!paths.empty() && looks_like_rule(paths.front()) && rules.starting_at(paths.front())) {
    console.remark(Severity::warning,
                   fmt::format("\"{0}\" is a rule and no file; a start rule is named with -r {0}",
                               paths.front()));
  }
  const Grammar grammar = with_warnings_shown(
      unless_swapped(rules.starting_at(settings.load.start_rule), settings), console);
  if (!paths.empty() && paths.front().ends_with(".abnf") && may_be_input(*settings.grammar)) {
    console.remark(Severity::warning,
                   fmt::format("{} is read as the grammar; the order is GRAMMAR INPUT",
                               quote_text(*settings.grammar)));
  }
  console.expect_files(paths);
  for (const std::string& path : paths) {
    console.announce_reading(path, "the input");
  }
  run_inputs(grammar, settings, coverage, console);
}

void run(CommandLine& line, Console& console) {
  RunSettings settings;
  add_options(line, settings);
  const std::vector<std::string> operands = line.parse();
  if (settings.lists_grammars) {
    list_grammars(console.out());
    return;
  }
  take_operands(operands, settings);
  refuse_clashes(settings);
  std::optional<RuleSet> rules;
  if (settings.grammar) {
    console.announce_reading(*settings.grammar, "the grammar");
    rules = unless_swapped(RuleSet::load(*settings.grammar, settings.load), settings);
  }
  if (settings.reports_coverage && !rules) {
    fail_usage("--coverage needs a GRAMMAR");
  }
  const auto coverage = settings.reports_coverage
                            ? std::make_unique<SharedCoverage>(*rules, settings.parse)
                            : nullptr;
  settings.checks_only = settings.checks_only || settings.reports_coverage || settings.counts;
  if (!settings.inputs.empty()) {
    parse_inputs(*rules, settings, coverage.get(), console);
  }
  if (const auto start = rules && settings.inputs.empty()
                             ? std::optional(rules->starting_at(settings.load.start_rule))
                             : std::nullopt;
      start && *start) {
    static_cast<void>(with_warnings_shown(**start, console));
  }
  const std::string totals = run_cases(rules, settings, coverage.get(), console);
  if (coverage) {
    coverage->print(console.report());
  }
  console.out() << totals;
}

} // namespace
} // namespace abnf::tools

int main(int argc, char** argv) {
  using namespace abnf::tools;
  return run_command(command_info(), argc, argv, run);
}
