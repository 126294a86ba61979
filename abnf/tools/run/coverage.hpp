// `--coverage`.
#pragma once

#include <abnf/generate/usage.hpp>
#include <abnf/match/input_parser.hpp>
#include <abnf/parser.hpp>
#include <abnf/tools/support/console.hpp>

#include <mutex>

namespace abnf::tools {

/// Threads may share it.
class Coverage {
public:
  Coverage(std::shared_ptr<const RuleGraph> graph, const ParseOptions& options);

  /// `input` has passed `parser`, which starts at `start`.
  void add(InputParser& parser, RuleId start, std::string_view input);
  void print(Report& report) const;

private:
  std::mutex mutex_;
  Usage usage_;
};

} // namespace abnf::tools
