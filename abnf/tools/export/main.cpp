#include <abnf/convert/export.hpp>
#include <abnf/text/failure.hpp>
#include <abnf/tools/support/shared_options.hpp>

namespace abnf::tools {
namespace {

constexpr std::uint64_t max_depth = 1000;

CommandInfo command_info() {
  return {
      "abnf-export",
      "write an ABNF grammar as a regular expression, or for another parser",
      "--to FORMAT GRAMMAR",
      "Prints a pattern or a grammar that matches exactly what the start rule of GRAMMAR does. A "
      "pattern is to be matched against the whole text. What the format cannot say is refused.",
      "0 if it was written, 2 on trouble: usage, a file that cannot be read, an unusable "
      "grammar, something that the format cannot say, or a limit.",
      {{"abnf-export --to python -r URI rfc3986.txt", "Print a pattern for re.fullmatch."},
       {"abnf-export --to javascript --keep int,frac -r number json", "Name two groups."},
       {"abnf-export --to re2 --depth 3 json", "Follow three levels of nesting."},
       {"abnf-export --to gbnf json", "Print a grammar for llama.cpp."}}};
}

void run(CommandLine& line, Console& console) {
  using enum ExportFormat;
  LoadOptions load;
  ExportOptions options;
  std::optional<ExportFormat> format;
  line.add_choice<std::optional<ExportFormat>>(
      {0, "to", "pcre2|re2|javascript|python|abnf|ebnf|lark|gbnf", "The format"},
      {pcre2, re2, javascript, python, abnf, ebnf, lark, gbnf}, format);
  line.add_list({0, "keep", "RULE,...", "In a pattern, make these rules named groups"},
                options.keep);
  line.add_number({0, "depth", "N", "In a pattern, follow nesting this deep"}, 0, max_depth,
                  [&](std::uint64_t depth) { options.depth = depth; });
  add_grammar_options(line, load);
  add_limit_options(line, options.limits);
  const std::vector<std::string> operands = line.parse();
  if (!format) {
    fail_usage(
        "--to has to name a format: pcre2, re2, javascript, python, abnf, ebnf, lark or gbnf");
  }
  const Grammar grammar = with_warnings_shown(
      value_or_throw(Grammar::load(sole_grammar(operands, console), load)), console);
  options.all_rules = load.start_rule.empty();
  if (*format != abnf && *format != ebnf) {
    mention_guessed_start(grammar, console);
  }
  const Export exported = value_or_throw(export_grammar(grammar, *format, options));
  for (const Diagnostic& diagnostic : exported.diagnostics) {
    console.report().add(diagnostic);
  }
  console.out() << exported.text << (exported.text.ends_with('\n') ? "" : "\n");
}

} // namespace
} // namespace abnf::tools

int main(int argc, char** argv) {
  using namespace abnf::tools;
  return run_command(command_info(), argc, argv, run);
}
