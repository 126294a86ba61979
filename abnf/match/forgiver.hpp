// Finds how an input that does not match would, had it been saved another way.
#pragma once

#include <abnf/match/matcher.hpp>
#include <abnf/text/repair.hpp>

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace abnf {

/// One way to read an input.
struct Reading {
  /// None for the input as it is.
  std::optional<Repair> repair;
  /// Of the text that results.
  Encoding encoding = Encoding::automatic;
  bool matches = false;
  /// How many bytes of the input it could still match up to.
  std::size_t reach = 0;
};

class Forgiver {
public:
  /// Trying a reading uses `own`, and ends the input that it was at.
  explicit Forgiver(Matcher& own) : own_(own) {}

  [[nodiscard]] Matcher& matcher(Encoding encoding);
  /// Drops the matchers for other encodings, which have the limits that `own` had.
  void forget() { others_.clear(); }

  /// Whether an input that begins with `start` could match with some repair.
  [[nodiscard]] bool may_yet_match(std::string_view start);

  /// The reading with the fewest repairs that matches, or else the one that gets furthest.
  [[nodiscard]] Reading best_reading(std::string_view input, Encoding encoding);

  /// Sentences that name the flags with which `input`, which was refused at `offset`, would match
  /// or get past that.
  [[nodiscard]] std::vector<std::string> advice(std::string_view input, std::size_t offset,
                                                bool forgives);

private:
  /// Empty unless the character at `offset` is misread, and another encoding gets past it.
  [[nodiscard]] std::string advice_on_encoding(std::string_view input, bool forgives,
                                               bool is_forgivable);
  [[nodiscard]] std::string advice_on_character(std::string_view input, std::size_t offset);
  /// How many bytes of `input` the repaired text could still match up to; all and one if it does.
  std::size_t reach(std::string_view input, const Repair& repair, Encoding encoding);

  Matcher& own_;
  std::map<Encoding, Matcher> others_;
};

} // namespace abnf
