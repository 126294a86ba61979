#include <abnf/tools/support/manual.hpp>

#include <abnf/text/unicode.hpp>

#include <fmt/core.h>

namespace abnf::tools {
namespace {

constexpr std::size_t help_column = 28;

std::string synopsis(const Option& option) {
  return fmt::format("{}--{}{}{}", option.letter == 0 ? "" : fmt::format("-{}, ", option.letter),
                     option.name, option.value.empty() ? "" : " ", option.value);
}

std::string escape_roff(std::string_view text) {
  std::string escaped = "\\&";
  for (const char byte : text) {
    escaped += byte == '\\'   ? "\\e"
               : byte == '-'  ? "\\-"
               : byte == '\'' ? "\\(aq"
                              : std::string(1, byte);
  }
  return escaped;
}

} // namespace

std::string man_page(const CommandInfo& info, std::span<const Option> options) {
  std::string page = fmt::format(".TH {} 1 \"\" \"abnf {}\"\n.SH NAME\n{} \\- {}\n.SH SYNOPSIS\n.B "
                                 "{}\n[options] {}\n.SH DESCRIPTION\n{}\n.SH OPTIONS\n",
                                 info.name, product_version(), info.name, info.summary, info.name,
                                 info.operands, escape_roff(info.description));
  const auto add_entry = [&](std::string_view term, std::string_view meaning) {
    page += fmt::format(".TP\n\\fB{}\\fR\n{}\n", escape_roff(term), escape_roff(meaning));
  };
  for (const Option& option : options) {
    add_entry(synopsis(option), option.help);
  }
  page += fmt::format(".SH EXIT STATUS\n{}\n.SH EXAMPLES\n", escape_roff(info.exit_status));
  for (const Example& example : info.examples) {
    add_entry(example.command, example.meaning);
  }
  return page + ".SH SEE ALSO\nabnf\\-run(1), abnf\\-lint(1), abnf\\-fmt(1), abnf\\-gen(1), "
                "abnf\\-doc(1), and the manual in share/doc/abnf.\n";
}

std::string help_text(const CommandInfo& info, std::span<const Option> options) {
  std::string text = fmt::format("{0} - {1}\n\nUsage: {0} [options] {2}\n\n{3}\nOptions:\n",
                                 info.name, info.summary, info.operands, wrap(info.description, 0));
  for (const Option& option : options) {
    const std::string head = (option.letter == 0 ? "      " : "  ") + synopsis(option);
    const std::string help = wrap(option.help, help_column);
    const bool fits = head.size() + 2 <= help_column;
    text.append(head).append(fits ? "" : "\n").append(help, fits ? head.size() : 0);
  }
  text += "\nExit status:\n" + wrap(info.exit_status, 2) + "\nExamples:\n";
  for (const Example& example : info.examples) {
    text += fmt::format("  {}\n{}", example.command, wrap(example.meaning, 6));
  }
  return text;
}

} // namespace abnf::tools
