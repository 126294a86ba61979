// One thread's parser, and how its results are printed.
#pragma once

#include <abnf/match/grammar_access.hpp>
#include <abnf/tools/run/coverage.hpp>
#include <abnf/tools/run/line_blocks.hpp>
#include <abnf/tools/support/console.hpp>

namespace abnf::tools {

/// Where an input came from.
struct Place {
  std::string_view file;
  /// 0 for a whole file.
  std::uint64_t line = 0;
};

class Worker {
public:
  Worker(const Grammar& grammar, const RunSettings& settings, Coverage* coverage, Console& console);

  void run_input(const Input& input, Report& report);
  void run_lines(const LineBlock& block, std::string_view file, Report& report);
  void report_error(Error error, Place place, Report& report) const;

private:
  Result<void> run_text(std::string_view text, Place place, Report& report);
  template <class Reader>
  void feed(InputFile& file, Reader& reader);
  Result<void> check_stream(InputFile& file);
  void report_verdict(const Result<void>& verdict, Place place, Report& report) const;

  const RuleGraph& graph_;
  const RunSettings& settings_;
  RuleId start_;
  Coverage* coverage_;
  Console& console_;
  InputParser parser_;
  std::vector<char> buffer_;
};

} // namespace abnf::tools
