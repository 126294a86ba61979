// Each check is a description and a function. The registry feeds `--explain`, the docs and SARIF.
#pragma once

#include <abnf/lint/context.hpp>

#include <span>

namespace abnf {

struct Check {
  CheckInfo info;
  void (*run)(LintContext&);
};

/// In the order in which they run: a check may keep quiet about what an earlier one has explained.
[[nodiscard]] std::span<const Check* const> check_registry();

/// Throws a usage `Failure` for a name that no check has.
[[nodiscard]] const Check& require_check(std::string_view name);

/// Runs the checks that `options` leaves on.
[[nodiscard]] std::vector<Finding> run_checks(std::shared_ptr<const RuleGraph> graph,
                                              const LintOptions& options);

/// How the linter loads: nonstandard syntax is a finding, and no fault.
[[nodiscard]] LoadOptions lenient(LoadOptions options);

namespace checks {

// faults.cpp
extern const Check syntax;
extern const Check undefined_rule;
extern const Check duplicate_rule;
extern const Check extension_without_base;
extern const Check empty_range;
extern const Check empty_repeat;
// reading.cpp
extern const Check unread_include;
extern const Check doubtful_import;
extern const Check broken_pointer;
extern const Check skipped_rule;
extern const Check interpreted_prose;
// reachability.cpp
extern const Check unproductive_rule;
extern const Check unused_rule;
// recursion.cpp
extern const Check cyclic_rule;
extern const Check left_recursion;
// notation.cpp
extern const Check nonstandard_syntax;
extern const Check name_case;
extern const Check prose_value;
extern const Check case_insensitive_string;
extern const Check terminal_range;
// slips.cpp
extern const Check wrong_base;
extern const Check missing_group;
// redundancy.cpp
extern const Check nullable_repeat;
extern const Check duplicate_alternative;
extern const Check restated_rule;
// vocabulary.cpp
extern const Check core_rule_changed;
extern const Check unmatchable_token;
// In files of their own names.
extern const Check ambiguous;
extern const Check first_match_hazard;

} // namespace checks
} // namespace abnf
