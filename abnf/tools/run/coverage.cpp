#include <abnf/tools/run/coverage.hpp>

#include <fmt/core.h>

namespace abnf::tools {

Coverage::Coverage(std::shared_ptr<const RuleGraph> graph, const ParseOptions& options)
    : usage_(std::move(graph), {options.encoding, {}, options.limits, {}}) {}

void Coverage::add(InputParser& parser, RuleId start, std::string_view input) {
  const std::string matched = parser.as_matched(input);
  const std::lock_guard lock(mutex_);
  usage_.add(start, matched);
}

void Coverage::print(Report& report) const {
  const UsageReport found = usage_.report("is never used");
  for (const Diagnostic& note : found.unused) {
    report.add(note);
  }
  report.out() << fmt::format("{} of {} rules and {} of {} alternatives used\n", found.used_rules,
                              found.rules, found.used_alternatives, found.alternatives);
}

} // namespace abnf::tools
