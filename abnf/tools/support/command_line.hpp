// A command's options, described once: for parsing, `--help`, the man page and completion.
#pragma once

#include <abnf/tools/support/console.hpp>

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace abnf::tools {

struct Example {
  std::string_view command;
  std::string_view meaning;
};

struct CommandInfo {
  std::string_view name;
  std::string_view summary;
  /// What follows the name and `[options]`.
  std::string_view operands;
  std::string_view description;
  std::string_view exit_status;
  std::vector<Example> examples;
};

/// `-r, --rule NAME` is `{'r', "rule", "NAME", ...}`.
struct OptionName {
  /// 0 for none.
  char letter;
  const char* name;
  /// Empty for a flag.
  std::string value;
  std::string_view help;
};

struct Option : OptionName {
  std::function<void(const std::string&)> take;
};

[[nodiscard]] std::string_view product_version();

[[noreturn]] void fail_usage(std::string message);

class CommandLine {
public:
  CommandLine(const CommandInfo& info, Console& console, std::vector<char*> arguments)
      : info_(info), console_(console), arguments_(std::move(arguments)) {}

  void add(OptionName name, std::function<void(const std::string&)> take);
  void add_flag(OptionName name, bool& target);
  /// Calls `take` with a whole number from `least` to `most`.
  void add_number(const OptionName& name, std::uint64_t least, std::uint64_t most,
                  std::function<void(std::uint64_t)> take);
  /// A number of bytes, with K, M or G for powers of 1024.
  void add_size(const OptionName& name, std::function<void(std::uint64_t)> take);
  /// Adds each of the names between commas to `target`.
  void add_list(const OptionName& name, std::vector<std::string>& target);

  /// `name.value` lists the spellings between bars, in the order of `values`.
  template <class T>
  void add_choice(const OptionName& name, std::vector<T> values, T& target) {
    add_indexed_choice(name, [values = std::move(values), &target](std::size_t index) {
      target = values.at(index);
    });
  }

  /// Takes the options, and returns the operands. `--help` and `--version` throw `Answered`.
  [[nodiscard]] std::vector<std::string> parse();

private:
  void add_indexed_choice(const OptionName& name, std::function<void(std::size_t)> take);
  void add_common_options();
  void warn_of_dashes(std::string_view word);

  const CommandInfo& info_;
  Console& console_;
  std::vector<char*> arguments_;
  std::vector<Option> options_;
};

/// All of a command's `main`: runs `work`, reports what it throws, and returns the exit status.
int run_command(const CommandInfo& info, int argc, char** argv,
                const std::function<void(CommandLine&, Console&)>& work);

} // namespace abnf::tools
