#include <abnf/lint/lint.hpp>

#include <abnf/graph/loader.hpp>
#include <abnf/lint/checks.hpp>
#include <abnf/text/failure.hpp>
#include <abnf/text/wording.hpp>

#include <algorithm>
#include <array>

namespace abnf {

LoadOptions lenient(LoadOptions options) {
  options.strict = false;
  return options;
}

std::vector<Finding> run_checks(std::shared_ptr<const RuleGraph> graph,
                                const LintOptions& options) {
  std::map<const Check*, bool> switched;
  for (const std::string& name : options.enable) {
    switched[&require_check(name)] = true;
  }
  for (const std::string& name : options.disable) {
    switched[&require_check(name)] = false;
  }
  LintContext context(std::move(graph), options);
  if (!options.load.start_rule.empty()) {
    static_cast<void>(require_rule(context.graph(), options.load.start_rule));
  } else if (context.graph().faults.empty() && context.graph().remarks.empty()) {
    static_cast<void>(choose_start_rule(context.graph(), {}));
  }
  for (const Check* check : check_registry()) {
    if (switched.contains(check) ? switched[check] : check->info.is_on_by_default) {
      context.keep_to_limits();
      context.begin(check->info);
      check->run(context);
    }
  }
  return std::move(context).take_findings();
}

std::span<const Check* const> check_registry() {
  using namespace checks;
  static constexpr std::array registry{&syntax,
                                       &undefined_rule,
                                       &duplicate_rule,
                                       &extension_without_base,
                                       &empty_range,
                                       &empty_repeat,
                                       &unread_include,
                                       &doubtful_import,
                                       &broken_pointer,
                                       &skipped_rule,
                                       &unproductive_rule,
                                       &unused_rule,
                                       &nonstandard_syntax,
                                       &nullable_repeat,
                                       &cyclic_rule,
                                       &duplicate_alternative,
                                       &core_rule_changed,
                                       &name_case,
                                       &restated_rule,
                                       &unmatchable_token,
                                       &ambiguous,
                                       &prose_value,
                                       &interpreted_prose,
                                       &wrong_base,
                                       &missing_group,
                                       &left_recursion,
                                       &case_insensitive_string,
                                       &terminal_range,
                                       &first_match_hazard};
  return registry;
}

const Check& require_check(std::string_view name) {
  const auto found = std::ranges::find(check_registry(), name,
                                       [](const Check* check) { return check->info.name; });
  if (found == check_registry().end()) {
    std::vector<std::string_view> names;
    std::ranges::transform(lint_checks(), std::back_inserter(names), &CheckInfo::name);
    std::optional<std::string_view> meant = nearest_word(name, names);
    // Such as "unused" for "unused-rule".
    const auto holds_it = [&](std::string_view known) {
      return known.find(name) != std::string_view::npos;
    };
    if (!meant && std::ranges::count_if(names, holds_it) == 1) {
      meant = *std::ranges::find_if(names, holds_it);
    }
    throw Failure(ErrorKind::usage, "no check named " + quote_text(name) +
                                        (meant ? "; did you mean " + quote_text(*meant) + "?"
                                               : "; abnf-lint --explain all lists them"));
  }
  return **found;
}

std::vector<CheckInfo> lint_checks() {
  std::vector<CheckInfo> infos;
  std::ranges::transform(check_registry(), std::back_inserter(infos), &Check::info);
  return infos;
}

Result<CheckInfo> lint_check(std::string_view name) {
  return guarded<CheckInfo>([&] { return require_check(name).info; });
}

Result<std::vector<Finding>> lint(const std::string& path, const LintOptions& options) {
  return guarded<std::vector<Finding>>([&] {
    return run_checks(std::make_shared<RuleGraph>(load_rule_graph(path, lenient(options.load))),
                      options);
  });
}

Result<std::vector<Finding>> lint_text(std::string_view text, const LintOptions& options) {
  return guarded<std::vector<Finding>>([&] {
    return run_checks(
        std::make_shared<RuleGraph>(read_rule_graph("<grammar>", text, lenient(options.load))),
        options);
  });
}

} // namespace abnf
