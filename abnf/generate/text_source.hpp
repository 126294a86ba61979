// Random texts that the engine has confirmed.
#pragma once

#include <abnf/generate/generator.hpp>
#include <abnf/generate/random_writer.hpp>
#include <abnf/match/matcher.hpp>

#include <unordered_set>

namespace abnf {

class TextSource {
public:
  /// Throws a `Failure` if `start` has no text within the size.
  TextSource(const std::shared_ptr<const RuleGraph>& graph, RuleId start,
             const GenerateOptions& options);

  /// These throw a `Failure` when they find none.
  [[nodiscard]] std::string match();
  [[nodiscard]] std::string near_miss();

  /// Where the engine refuses a text, it is written again from shortly before that place.
  [[nodiscard]] std::optional<std::string> confirmed(TextOrder order, int attempts);

  [[nodiscard]] const ShortestTexts& shortest() const { return shortest_; }
  [[nodiscard]] const RandomWriter& writer() const { return writer_; }
  [[nodiscard]] std::uint64_t work_done() const {
    return budget_.total_work() + matcher_.work_done();
  }
  /// Whether a goal has been too large for the size.
  [[nodiscard]] bool has_refused_size() const { return has_refused_size_; }
  [[nodiscard]] Dice& dice() { return dice_; }

private:
  [[nodiscard]] std::optional<std::string> try_match();
  [[nodiscard]] std::string edited(std::string text, bool is_desperate);
  /// From the writer's text to the bytes of an input, and back.
  [[nodiscard]] std::string encoded(std::string text) const;
  [[nodiscard]] std::string decoded(std::string bytes) const;
  [[nodiscard]] bool is_new(const std::string& text);

  std::string start_name_;
  ShortestTexts shortest_;
  bool is_utf16_;
  std::uint64_t least_size_;
  std::uint64_t max_size_;
  std::uint64_t max_slack_;
  Budget budget_;
  RandomWriter writer_;
  Matcher matcher_;
  Dice dice_;
  bool has_refused_size_ = false;
  std::unordered_set<std::string> recent_;
};

} // namespace abnf
