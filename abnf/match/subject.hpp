// The text that is matched for an input, which is the input itself or a repaired copy, and the
// errors about it, whose places are those of the input.
#pragma once

#include <abnf/match/explain/adviser.hpp>
#include <abnf/match/forgiver.hpp>
#include <abnf/text/input_window.hpp>
#include <abnf/text/result.hpp>

namespace abnf {

class Subject {
public:
  /// The input as it is.
  Subject(std::string_view input, Matcher& matcher) : Subject(input, std::nullopt, matcher) {}
  /// The input with what has to be forgiven put right.
  [[nodiscard]] static Subject forgiven(std::string_view input, Encoding encoding,
                                        Forgiver& forgiver);

  [[nodiscard]] Matcher& matcher() const { return matcher_; }
  [[nodiscard]] std::string_view text() const { return repaired_ ? repaired_->text() : input_; }
  [[nodiscard]] Charset input_charset() const { return input_charset_; }

  /// For when the matcher has just refused the text. `forgives` says that `--forgive` is no advice.
  [[nodiscard]] Error mismatch(std::string_view name, Forgiver& forgiver, bool forgives,
                               Adviser* adviser) const;
  /// The same with no more than the offset.
  [[nodiscard]] Error bare_mismatch(std::string_view name) const;
  [[nodiscard]] Result<void> check_unambiguous(std::string_view name) const;
  /// Turns the offsets of a tree of the text into those of the input.
  void restore(NodeRecords& nodes) const;

private:
  Subject(std::string_view input, const std::optional<Repair>& repair, Matcher& matcher);

  [[nodiscard]] InputView view() const;
  [[nodiscard]] std::uint64_t in_input(std::uint64_t offset) const {
    return repaired_ ? repaired_->original_offset(static_cast<std::size_t>(offset)) : offset;
  }

  std::string_view input_;
  Matcher& matcher_;
  Charset input_charset_;
  std::optional<RepairedText> repaired_;
};

} // namespace abnf
