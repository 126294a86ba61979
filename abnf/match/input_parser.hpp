// Matching as users ask for it: forgiving, refusing ambiguity, and with errors that have a place
// and advice. A mismatch or an ambiguity is a value; a limit throws a `Failure`.
#pragma once

#include <abnf/match/forgiver.hpp>
#include <abnf/text/input_window.hpp>
#include <abnf/text/result.hpp>

namespace abnf {

struct InputOptions {
  MatchOptions match;
  bool reject_ambiguity = false;
  bool forgive = false;
};

struct ParsedInput {
  NodeRecords nodes;
  Charset charset = Charset::utf8;
};

class InputParser {
public:
  InputParser(std::shared_ptr<const RuleGraph> graph, RuleId start, InputOptions options);

  Result<ParsedInput> parse(std::string_view input, std::string_view name);
  Result<void> check(std::string_view input, std::string_view name);

  /// `input` with what is forgiven put right, in the parser's own encoding.
  [[nodiscard]] std::string as_matched(std::string_view input);

  void begin();
  /// False when more cannot change the verdict or the message.
  bool feed(std::string_view piece);
  Result<void> finish(std::string_view name);

  /// Matches exactly, and explains nothing.
  [[nodiscard]] Matcher& matcher() { return forgiver_.matcher(); }

private:
  class Subject;

  [[nodiscard]] bool needs_whole_input() const { return reject_ambiguity_ || forgive_; }
  [[nodiscard]] Subject subject_for(std::string_view input);
  Error explain_mismatch(const Subject& subject, std::string_view name);
  Result<void> check_ambiguity(const Subject& subject, std::string_view name);

  std::shared_ptr<const RuleGraph> graph_;
  bool reject_ambiguity_;
  bool forgive_;
  std::uint64_t max_memory_;
  Forgiver forgiver_;

  InputWindow window_;
  Charset stream_charset_ = Charset::utf8;
  bool has_stopped_ = false;
};

} // namespace abnf
