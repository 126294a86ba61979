#include <abnf/tools/run/coverage.hpp>

#include <abnf/text/failure.hpp>

#include <fmt/core.h>

namespace abnf::tools {
namespace {

/// A case may be forgiven where the others are not.
ParseOptions forgiving(ParseOptions options) {
  options.forgive = true;
  return options;
}

} // namespace

SharedCoverage::SharedCoverage(const RuleSet& rules, const ParseOptions& options)
    : coverage_(rules, forgiving(options)) {}

void SharedCoverage::add(const Grammar& grammar, std::string_view input) {
  const std::lock_guard lock(mutex_);
  value_or_throw(coverage_.add(grammar, input));
}

void SharedCoverage::print(Report& report) const {
  const CoverageReport found = coverage_.report();
  for (const Diagnostic& note : found.unused) {
    report.add(note);
  }
  report.out() << fmt::format("{} of {} rules and {} of {} alternatives used\n", found.used_rules,
                              found.rules, found.used_alternatives, found.alternatives);
}

} // namespace abnf::tools
