#include <abnf/tools/support/option_slips.hpp>

#include <abnf/text/wording.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace abnf::tools {
namespace {

/// `rule` for `--rule=x`.
std::string_view name_in(std::string_view word) {
  word.remove_prefix(std::min(word.find_first_not_of('-'), word.size()));
  return word.substr(0, word.find('='));
}

std::optional<std::string> meant_option(std::string_view name, std::span<const Option> options) {
  std::vector<std::string_view> names;
  for (const Option& option : options) {
    names.emplace_back(option.name);
    if (name.size() == 1 && name.front() == option.letter) {
      return fmt::format("-{}", name);
    }
  }
  if (const std::optional<std::string_view> meant = meant_word(name, names)) {
    return fmt::format("--{}", *meant);
  }
  for (const Option& option : options) {
    const std::vector<std::string_view> choices = split_words(option.value, "|");
    if (choices.size() > 1 && std::ranges::count(choices, name) > 0) {
      return fmt::format("--{} {}", option.name, name);
    }
  }
  return std::nullopt;
}

} // namespace

std::optional<std::string_view> meant_word(std::string_view word,
                                           std::span<const std::string_view> known) {
  const auto is_begun = [&](std::string_view other) { return other.starts_with(word); };
  if (word.size() > 1 && std::ranges::count_if(known, is_begun) == 1) {
    return *std::ranges::find_if(known, is_begun);
  }
  return nearest_word(word, known);
}

void fail_on_unknown_option(std::string_view word, std::span<const Option> options) {
  const std::optional<std::string> meant = meant_option(name_in(word), options);
  fail_usage(fmt::format("unknown option {}; {}", quote_text(word),
                         meant ? "did you mean " + *meant + "?" : "--help lists the options"));
}

std::optional<std::string> check_dashes(std::string_view word, std::span<const Option> options) {
  if (word.size() < 3 || word[0] != '-' || word[1] == '-' || word[1] == 'h') {
    return std::nullopt;
  }
  const std::string_view name = name_in(word);
  std::string reading;
  for (std::size_t at = 1; at < word.size(); ++at) {
    const auto option = std::ranges::find(options, word[at], &Option::letter);
    // The "h" of -check would print the help and succeed.
    if (option == options.end() || (word[at] == 'h' && at + 1 < word.size())) {
      fail_on_unknown_option(word, options);
    }
    reading += fmt::format(" -{}", word[at]);
    if (!option->value.empty()) {
      reading += at + 1 < word.size() ? ' ' + quote_text(word.substr(at + 1)) : "";
      break;
    }
  }
  const auto is_named = [&](const Option& option) {
    const std::vector<std::string_view> choices = split_words(option.value, "|");
    return name == option.name || (choices.size() > 1 && std::ranges::count(choices, name) > 0);
  };
  const auto meant = std::ranges::find_if(options, is_named);
  if (meant == options.end()) {
    return std::nullopt;
  }
  return fmt::format("{} is read as{}; did you mean --{}{}?", quote_text(word), reading,
                     meant->name, name == meant->name ? "" : " " + std::string(name));
}

} // namespace abnf::tools
