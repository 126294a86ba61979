// Cuts a text into lines and judges each: in lanes where they know it, else with a parser.
#pragma once

#include <abnf/lines.hpp>
#include <abnf/match/line_lanes.hpp>

namespace abnf {

class LineReader {
public:
  LineReader(const Grammar& grammar, const ParseOptions& options, CacheOptions cache = {});

  /// As `LineParser`'s two members. Throws their errors as a `Failure`.
  std::uint64_t check(std::string_view text, const LineParser::Visitor& visit);
  std::uint64_t read_fields(std::string_view text, const LineParser::Visitor& visit);

  /// How many lines have gone to the parser.
  [[nodiscard]] std::uint64_t parsed_lines() const { return parsed_lines_; }

private:
  template <bool WithFields>
  std::uint64_t read(std::string_view text, const LineParser::Visitor& visit);
  /// Null where lanes cannot serve.
  LineLanes* lanes(bool with_fields);
  [[nodiscard]] std::vector<std::vector<RuleId>> field_rules() const;
  Result<void> parse(std::string_view line, bool with_fields);

  Grammar grammar_;
  ParseOptions options_;
  CacheOptions cache_;
  Parser parser_;
  Budget budget_;
  /// For verdicts and for fields, once they have been asked for.
  std::array<std::optional<std::unique_ptr<LineLanes>>, 2> lanes_;
  std::vector<std::optional<std::string_view>> fields_;
  std::uint64_t parsed_lines_ = 0;
};

} // namespace abnf
