// What a mismatch's error says beyond its message. All of it takes reading the text again: first
// for a cause outside the text, then for a repair, and for what the text leaves open.
#pragma once

#include <abnf/match/explain/dead_ends.hpp>
#include <abnf/match/explain/edit_search.hpp>
#include <abnf/match/explain/other_rules.hpp>
#include <abnf/match/explain/siblings.hpp>
#include <abnf/text/input_window.hpp>

namespace abnf {

/// A whole text that a matcher has refused.
struct Refusal {
  Matcher& matcher;
  InputView input;
  std::string_view name;
  const Mismatch& mismatch;
};

/// Serves the matchers of one start rule, and keeps what it has made for them.
class Adviser {
public:
  explicit Adviser(bool is_start_guessed) : is_start_guessed_(is_start_guessed) {}

  /// Adds notes to `error`. A limit that is met on the way throws, and leaves those so far.
  void advise(const Refusal& refusal, Diagnostic& error);
  /// Drops its matchers, which have the limits of their time.
  void forget();

private:
  /// True if the cause is certain.
  bool name_outer_cause(const Refusal& refusal, Diagnostic& error);
  void note_openers(const Refusal& refusal, const std::optional<Edit>& edit, Diagnostic& error);

  bool is_start_guessed_;
  std::optional<ShortestTexts> shortest_;
  std::optional<DeadEnds> dead_ends_;
  std::optional<OtherRules> other_rules_;
  std::optional<Siblings> siblings_;
};

} // namespace abnf
