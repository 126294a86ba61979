// The options that several commands have.
#pragma once

#include <abnf/grammar.hpp>
#include <abnf/text/limits.hpp>
#include <abnf/tools/support/command_line.hpp>

namespace abnf::tools {

/// For a command whose one operand is a grammar. None is standard input.
[[nodiscard]] std::string sole_grammar(const std::vector<std::string>& operands, Console& console);

/// Guesses about an operand that is out of place, for advice only.
[[nodiscard]] bool looks_like_grammar(const std::string& operand);
[[nodiscard]] bool looks_like_rule(const std::string& operand);

/// Prints where the verdicts of `grammar` rest on a guess.
[[nodiscard]] Grammar with_warnings_shown(Grammar grammar, Console& console);

/// Only on a terminal: a script has settled on what it gets.
void mention_guessed_start(const Grammar& grammar, Console& console);

void add_library_option(CommandLine& line, LoadOptions& options);
/// That one among them.
void add_grammar_options(
    CommandLine& line, LoadOptions& options,
    std::string_view rule_help =
        "Start rule. Default: ;@start, else the one that reaches the most rules");
void add_limit_options(CommandLine& line, Limits& limits);
/// 0 stands for one thread on each core.
void add_jobs_option(CommandLine& line, std::size_t& jobs, std::string_view help);

} // namespace abnf::tools
