// `--coverage`.
#pragma once

#include <abnf/generate/coverage.hpp>
#include <abnf/tools/support/console.hpp>

#include <mutex>

namespace abnf::tools {

/// Threads may share it.
class SharedCoverage {
public:
  SharedCoverage(const RuleSet& rules, const ParseOptions& options);

  /// `input` has matched `grammar`.
  void add(const Grammar& grammar, std::string_view input);
  void print(Report& report) const;

private:
  std::mutex mutex_;
  Coverage coverage_;
};

} // namespace abnf::tools
