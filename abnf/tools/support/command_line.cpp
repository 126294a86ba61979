#include <abnf/tools/support/command_line.hpp>

#include <abnf/text/failure.hpp>
#include <abnf/text/unicode.hpp>
#include <abnf/tools/support/descriptor.hpp>
#include <abnf/tools/support/manual.hpp>
#include <abnf/tools/support/option_slips.hpp>
#include <abnf/tools/support/posix.hpp>

#include <fmt/format.h>

#include <getopt.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <limits>

namespace abnf::tools {
namespace {

/// Ends a command that has only had to describe itself.
struct Answered {};

/// What getopt returns for the first option; lower values are letters.
constexpr int first_code = 256;
constexpr int operand_code = 1;

/// Reads the digits that `text` starts with, and leaves the rest in it.
std::optional<std::uint64_t> take_number(std::string_view& text) {
  std::uint64_t number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  text.remove_prefix(static_cast<std::size_t>(end - text.data()));
  return error == std::errc() ? std::optional(number) : std::nullopt;
}

std::optional<std::uint64_t> parse_size(std::string_view text) {
  const std::optional<std::uint64_t> number = take_number(text);
  const std::string unit = to_lower(text);
  const std::size_t power = unit.empty() ? 0 : std::string_view("bkmgt").find(unit.front());
  const std::string_view rest = unit.empty() ? "" : std::string_view(unit).substr(1);
  if (!number || power == std::string_view::npos ||
      !(rest.empty() || (power > 0 && (rest == "b" || rest == "ib"))) ||
      *number > std::numeric_limits<std::uint64_t>::max() >> (10 * power)) {
    return std::nullopt;
  }
  return *number << (10 * power);
}

[[noreturn]] void fail_value(const OptionName& name, std::string_view wanted,
                             std::string_view found, std::optional<std::string_view> meant = {}) {
  fail_usage(fmt::format("--{} takes {}, not {}{}", name.name, wanted, quote_text(found),
                         meant ? fmt::format("; did you mean {}?", *meant) : ""));
}

} // namespace

std::string_view product_version() {
  return ABNF_VERSION;
}

void fail_usage(std::string message) {
  throw Failure(ErrorKind::usage, std::move(message));
}

void CommandLine::add(OptionName name, std::function<void(const std::string&)> take) {
  options_.push_back({std::move(name), std::move(take)});
}

void CommandLine::add_flag(OptionName name, bool& target) {
  add(std::move(name), [&target](const std::string&) { target = true; });
}

void CommandLine::add_number(const OptionName& name, std::uint64_t least, std::uint64_t most,
                             std::function<void(std::uint64_t)> take) {
  add(name, [name, least, most, take = std::move(take)](const std::string& value) {
    std::string_view rest = value;
    const std::optional<std::uint64_t> number = take_number(rest);
    if (!number || !rest.empty() || *number < least || *number > most) {
      fail_value(name, fmt::format("a whole number from {} to {}", least, most), value);
    }
    take(*number);
  });
}

void CommandLine::add_size(const OptionName& name, std::function<void(std::uint64_t)> take) {
  add(name, [name, take = std::move(take)](const std::string& value) {
    const std::optional<std::uint64_t> size = parse_size(value);
    if (!size) {
      fail_value(name, "a size such as 4096, 64K, 512M or 2G", value);
    }
    take(*size);
  });
}

void CommandLine::add_list(const OptionName& name, std::vector<std::string>& target) {
  add(name, [name, &target](const std::string& value) {
    const std::vector<std::string_view> words = split_words(value, ", ");
    if (words.empty()) {
      fail_value(name, "names with commas between them", value);
    }
    target.insert(target.end(), words.begin(), words.end());
  });
}

void CommandLine::add_indexed_choice(const OptionName& name,
                                     std::function<void(std::size_t)> take) {
  add(name, [name, take = std::move(take)](const std::string& value) {
    const std::vector<std::string_view> spellings = split_words(name.value, "|");
    const auto found = std::ranges::find(spellings, to_lower(value));
    if (found == spellings.end()) {
      fail_value(name, fmt::format("one of {}", fmt::join(spellings, ", ")), value,
                 meant_word(value, spellings));
    }
    take(static_cast<std::size_t>(found - spellings.begin()));
  });
}

void CommandLine::add_common_options() {
  const auto answer = [this](const std::string& text) {
    console_.out() << text;
    throw Answered{};
  };
  add_indexed_choice(
      {0, "color", "auto|always|never", "Colour diagnostics; auto obeys NO_COLOR"},
      [this](std::size_t index) { console_.set_color(static_cast<ColorChoice>(index)); });
  add({'h', "help", "", "Show the options and some examples"},
      [=, this](const std::string&) { answer(help_text(info_, options_)); });
  add_indexed_choice(
      {0, "manual", "man|bash|zsh", "Print the man page, or a shell's completion script"},
      [=, this](std::size_t index) {
        answer(std::array{man_page, bash_completion, zsh_completion}.at(index)(info_, options_));
      });
  add({0, "version", "", "Show the version"}, [=, this](const std::string&) {
    answer(fmt::format("{} {}\n", info_.name, product_version()));
  });
}

void CommandLine::warn_of_dashes(std::string_view word) {
  if (std::optional<std::string> warning = check_dashes(word, options_)) {
    console_.remark(Severity::warning, *std::move(warning));
  }
}

std::vector<std::string> CommandLine::parse() {
  add_common_options();
  // The "-" keeps the arguments in order, and the ":" tells a missing value from an unknown flag.
  std::string letters = "-:";
  std::vector<option> names;
  for (const Option& known : options_) {
    if (known.letter != 0) {
      letters += fmt::format("{}{}", known.letter, known.value.empty() ? "" : ":");
    }
    names.push_back({known.name, known.value.empty() ? no_argument : required_argument, nullptr,
                     first_code + static_cast<int>(names.size())});
  }
  names.push_back({});

  // An abbreviation would stop working as soon as a later option shared it.
  const auto is_abbreviated = [&](std::string_view word) {
    return word.starts_with("--") && std::ranges::none_of(options_, [&](const Option& known) {
             return word.substr(2, word.find('=') - 2) == known.name;
           });
  };
  std::vector<std::string> operands;
  const auto count = static_cast<int>(arguments_.size());
  for (int checked = 0; optind < count;) {
    const std::string_view word = arguments_[static_cast<std::size_t>(optind)];
    if (std::exchange(checked, optind) != optind) {
      warn_of_dashes(word);
    }
    const int code = getopt_long(count, arguments_.data(), letters.c_str(), names.data(), nullptr);
    const auto known = code >= first_code ? options_.begin() + (code - first_code)
                                          : std::ranges::find(options_, code, &Option::letter);
    if (code == -1) {
      operands.insert(operands.end(), arguments_.begin() + optind, arguments_.end());
      break;
    }
    if (is_abbreviated(word)) {
      fail_on_unknown_option(word, options_);
    }
    if (code == operand_code) {
      operands.emplace_back(optarg);
    } else if (code == ':') {
      fail_usage(fmt::format("{} needs a value", word));
    } else if (code == '?' && optopt >= first_code) {
      fail_usage(fmt::format("{} takes no value", word.substr(0, word.find('='))));
    } else if (known == options_.end()) {
      fail_on_unknown_option(word, options_);
    } else {
      known->take(known->value.empty() ? "" : optarg);
    }
  }
  console_.start_progress();
  return operands;
}

int run_command(const CommandInfo& info, int argc, char** argv,
                const std::function<void(CommandLine&, Console&)>& work) {
  posix::occupy_standard_descriptors();
  Console console{std::string(info.name)};
  Report& report = console.report();
  try {
    try {
      CommandLine line(info, console, {argv, argv + argc});
      value_or_throw(
          guarded<void>([&] { naming_failures(info.name, [&] { work(line, console); }); }));
    } catch (const Answered&) {
      report.raise(Status::yes);
    } catch (const Failure& failure) {
      report.add(failure.error());
    } catch (const std::exception& error) {
      report.add(make_error(ErrorKind::limit, error.what(), std::string(info.name)));
    }
    report.flush();
  } catch (const ClosedPipe&) {
    return static_cast<int>(report.status());
  } catch (const OutputFailure& failure) {
    static_cast<void>(report.out().take());
    report.add(make_error(ErrorKind::file, failure.message, std::string(info.name)));
  }
  return static_cast<int>(report.status());
}

} // namespace abnf::tools
