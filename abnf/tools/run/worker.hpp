// One thread's parsers, and the way of each kind of input through them.
#pragma once

#include <abnf/search.hpp>
#include <abnf/tools/run/advice_ration.hpp>
#include <abnf/tools/run/coverage.hpp>
#include <abnf/tools/run/line_blocks.hpp>
#include <abnf/tools/run/printer.hpp>

namespace abnf::tools {

class Worker {
public:
  Worker(const Grammar& grammar, const RunSettings& settings, SharedCoverage* coverage,
         Console& console);

  void run_input(const Input& input, Report& report);
  void run_lines(const LineBlock& block, std::string_view file, AdviceRation::Turn& turn,
                 Report& report);
  void report_error(Error error, Place place, Report& report) const {
    printer_.print_error(std::move(error), place, report);
  }
  /// Inputs, lines or the matches of a search.
  [[nodiscard]] std::uint64_t matches() const { return matches_; }

private:
  Result<void> run_text(Parser& parser, std::string_view text, Place place, Report& report);
  /// The same for a `--text`, in which `\n` may be meant as a line feed.
  Result<void> run_argument(std::string_view text, Place place, Report& report);
  /// Feeds the file for as long as that can change the verdict, and then up to `least` bytes in
  /// all.
  Result<void> feed(InputFile& file, Parser& parser, std::uint64_t least);
  Result<void> check_stream(InputFile& file);
  void report_verdict(const Result<void>& verdict, Place place, Report& report);
  void refuse_utf16(std::string_view start) const;
  Result<void> search_stream(InputFile& file, Place place, Report& report);
  Searcher::Visitor match_printer(Place place, Report& report);

  Grammar grammar_;
  const RunSettings& settings_;
  SharedCoverage* coverage_;
  Console& console_;
  Printer printer_;
  Parser parser_;
  /// Explains without advice.
  Parser terse_;
  /// Matches exactly and explains nothing. What it refuses goes to the first.
  Parser quick_;
  LineParser lines_;
  std::optional<Searcher> searcher_;
  std::vector<char> buffer_;
  std::uint64_t matches_ = 0;
};

} // namespace abnf::tools
