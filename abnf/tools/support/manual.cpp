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

} // namespace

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
