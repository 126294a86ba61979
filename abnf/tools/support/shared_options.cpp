#include <abnf/tools/support/shared_options.hpp>

#include <abnf/text/unicode.hpp>
#include <abnf/text/wording.hpp>
#include <abnf/tools/support/posix.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>

namespace abnf::tools {
namespace {

/// As in PATH, an entry that is no folder is passed over.
std::vector<std::filesystem::path> default_folders() {
  std::vector<std::filesystem::path> folders;
  const char* const list = std::getenv("ABNF_PATH");
  for (const std::string_view entry : split_words(list == nullptr ? "" : list, ":")) {
    if (std::error_code ignored; std::filesystem::is_directory(entry, ignored)) {
      folders.emplace_back(entry);
    }
  }
  return folders;
}

} // namespace

Grammar with_warnings_shown(Grammar grammar, Console& console) {
  for (const Diagnostic& warning : grammar.warnings()) {
    console.report().add(warning);
  }
  return grammar;
}

void mention_guessed_start(const Grammar& grammar, Console& console) {
  constexpr std::size_t max_named = 5;
  if (!posix::is_terminal(posix::Descriptor::standard_error)) {
    return;
  }
  if (const std::vector<std::string> others = grammar.other_entry_points(); !others.empty()) {
    console.remark(
        Severity::note,
        fmt::format("the start rule {} is a guess; -r chooses another, such as {}",
                    grammar.start_rule(),
                    list_of(std::span(others).first(std::min(others.size(), max_named)), "or")));
  }
}

bool looks_like_grammar(const std::string& operand) {
  if (std::error_code ignored; std::filesystem::is_regular_file(operand, ignored)) {
    return to_lower(operand).ends_with("bnf");
  }
  const bool is_rfc = operand.size() > 3 && to_lower(operand).starts_with("rfc") &&
                      std::ranges::all_of(operand.substr(3), is_digit<char>);
  return is_rfc || std::ranges::count(shipped_grammars(), operand, &ShippedGrammar::name) > 0;
}

bool looks_like_rule(const std::string& operand) {
  std::error_code ignored;
  return !operand.empty() && is_letter(operand.front()) &&
         std::ranges::all_of(operand, is_name_part) && !std::filesystem::exists(operand, ignored) &&
         !looks_like_grammar(operand);
}

std::string sole_grammar(const std::vector<std::string>& operands, Console& console) {
  if (operands.size() > 1) {
    const std::string& extra = operands[looks_like_rule(operands[0]) ? 0 : 1];
    fail_usage(
        "one GRAMMAR is taken, so " + quote_text(extra) + " is too many; " +
        (looks_like_rule(extra) ? "a start rule is named with -r " + extra : "--with joins files"));
  }
  std::string path = operands.empty() ? "-" : operands.front();
  console.announce_reading(path, "the grammar");
  return path;
}

void add_library_option(CommandLine& line, LoadOptions& options) {
  options.libraries = default_folders();
  line.add({'L', "library", "FILE",
            "Take undefined names from FILE, or from the cited RFCs in a folder. ABNF_PATH has "
            "default folders"},
           [&options, defaults = std::ssize(options.libraries)](const std::string& file) {
             options.libraries.emplace(options.libraries.end() - defaults, file);
           });
}

void add_grammar_options(CommandLine& line, LoadOptions& options, std::string_view rule_help) {
  line.add({'r', "rule", "NAME", rule_help},
           [&](const std::string& name) { options.start_rule = name; });
  line.add({0, "with", "FILE", "Lay FILE over the grammar: its = replaces and its =/ extends"},
           [&](const std::string& file) { options.overlays.emplace_back(file); });
  add_library_option(line, options);
  line.add_choice(
      {0, "as", "grammar|document", "Read GRAMMAR as all rules, or as a text with rules in it"},
      {FileKind::grammar, FileKind::document}, options.kind);
  line.add_flag({0, "strict", "", "Accept RFC 5234 and RFC 7405 only, and no dialect"},
                options.strict);
}

void add_limit_options(CommandLine& line, Limits& limits) {
  line.add_size({0, "max-memory", "SIZE", "Memory for one input, such as 512M. Default: 4G"},
                [&](std::uint64_t size) { limits.max_memory = size; });
  line.add({0, "timeout", "SECONDS", "Time for one input, in place of the default bound on work"},
           [&](const std::string& value) {
             char* end = nullptr;
             const double seconds = std::strtod(value.c_str(), &end);
             if (*end != '\0' || !(seconds > 0)) {
               fail_usage("--timeout takes a number of seconds above 0, not " + quote_text(value));
             }
             limits.timeout = std::chrono::duration<double>(seconds);
           });
}

void add_jobs_option(CommandLine& line, std::size_t& jobs, std::string_view help) {
  line.add_number({'j', "jobs", "N", help}, 0, 1024, [&](std::uint64_t count) { jobs = count; });
}

} // namespace abnf::tools
