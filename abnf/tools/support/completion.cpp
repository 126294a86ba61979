// Completion scripts, made from a command's options.
#include <abnf/tools/support/manual.hpp>

#include <abnf/grammar.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace abnf::tools {
namespace {

bool takes_path(const Option& option) {
  return option.value == "FILE" || option.value == "DIR" || option.value == "GRAMMAR";
}

std::string shipped_names() {
  std::string names;
  for (const ShippedGrammar& grammar : shipped_grammars()) {
    names.append(names.empty() ? "" : " ").append(grammar.name);
  }
  return names;
}

/// The words that a value can be, with spaces between them.
std::string words_for(const Option& option) {
  if (option.value.find('|') == std::string::npos) {
    return option.value == "GRAMMAR" ? shipped_names() : "";
  }
  std::string words = option.value;
  std::ranges::replace(words, '|', ' ');
  return words;
}

std::string operand_words(const CommandInfo& info) {
  return info.operands.starts_with("GRAMMAR") ? shipped_names() : "";
}

std::string zsh_action(std::string_view words, bool takes_files) {
  if (words.empty()) {
    return takes_files ? "_files" : "";
  }
  return takes_files ? fmt::format("{{compadd {}; _files}}", words) : fmt::format("({})", words);
}

} // namespace

std::string bash_completion(const CommandInfo& info, std::span<const Option> options) {
  std::string cases;
  std::string flags;
  for (const Option& option : options) {
    flags += fmt::format("--{} ", option.name);
    if (!option.value.empty()) {
      cases += fmt::format("    {}--{}) words='{}' files={} ;;\n",
                           option.letter == 0 ? "" : fmt::format("-{} | ", option.letter),
                           option.name, words_for(option), takes_path(option) ? "-f" : "");
    }
  }
  return fmt::format(R"(_{0}() {{
  local words='{1}' files=-f
  [[ $2 == -* ]] && words='{2}' files=
  case $3 in
{3}  esac
  mapfile -t COMPREPLY < <(compgen $files -W "$words" -- "$2")
}}
complete -o filenames -F _{0} {0}
)",
                     info.name, operand_words(info), flags, cases);
}

std::string zsh_completion(const CommandInfo& info, std::span<const Option> options) {
  std::string script = fmt::format("#compdef {}\n_arguments -s -S \\\n", info.name);
  for (const Option& option : options) {
    std::string help;
    for (const char byte : option.help) {
      help += byte == '\''                 ? "'\\''"
              : byte == '[' || byte == ']' ? fmt::format("\\{}", byte)
                                           : std::string(1, byte);
    }
    const std::string value =
        option.value.empty()
            ? ""
            : fmt::format(":{}:{}", option.name, zsh_action(words_for(option), takes_path(option)));
    if (option.letter != 0) {
      script += fmt::format("  '*-{}{}[{}]{}' \\\n", option.letter, value.empty() ? "" : "+", help,
                            value);
    }
    script +=
        fmt::format("  '*--{}{}[{}]{}' \\\n", option.name, value.empty() ? "" : "=", help, value);
  }
  return script + fmt::format("  '*:file:{}'\n", zsh_action(operand_words(info), true));
}

} // namespace abnf::tools
