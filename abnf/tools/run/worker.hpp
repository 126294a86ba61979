// One thread's parser, and how its results are printed.
#pragma once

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
  Worker(const Grammar& grammar, const RunSettings& settings, SharedCoverage* coverage,
         Console& console);

  void run_input(const Input& input, Report& report);
  void run_lines(const LineBlock& block, std::string_view file, Report& report);
  void report_error(Error error, Place place, Report& report) const;

private:
  Result<void> run_text(std::string_view text, Place place, Report& report);
  /// Feeds the file for as long as that can change the verdict, and then up to `least` bytes in
  /// all.
  Result<void> feed(InputFile& file, Parser& parser, std::uint64_t least);
  Result<void> check_stream(InputFile& file);
  void report_verdict(const Result<void>& verdict, Place place, Report& report) const;

  Grammar grammar_;
  const RunSettings& settings_;
  SharedCoverage* coverage_;
  Console& console_;
  Parser parser_;
  /// Matches exactly and explains nothing. What it refuses goes to the other.
  Parser quick_;
  std::vector<char> buffer_;
};

} // namespace abnf::tools
