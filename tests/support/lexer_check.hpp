// Compares what the engine makes of a text under a two-level grammar with what the naive lexer
// does, under each cache setting. Matchers are reused from text to text, as in `CrossCheck`.
#pragma once

#include <tests/support/naive_lexer.hpp>
#include <tests/support/random.hpp>
#include <tests/support/test_grammar.hpp>

#include <map>
#include <string>
#include <vector>

namespace abnf::testing {

/// What was compared, so that a test can tell that it was not idle.
struct LexerTally {
  std::size_t accepted = 0;
  std::size_t rejected = 0;
  /// In the accepted texts.
  std::map<Cut, std::size_t> cuts;
};

class LexerCheck {
public:
  /// `random` picks the places to cut a text.
  LexerCheck(std::string grammar_text, Random& random, LexerTally& tally);

  [[nodiscard]] const TestGrammar& grammar() const { return grammar_; }

  /// The first disagreement about the Latin-1 `text`, which the engine gets as UTF-8; else empty.
  [[nodiscard]] std::string disagreement(const std::string& text);

private:
  struct Expected;

  Expected ask_naive_lexer(const std::string& text);
  void compare(Matcher& matcher, Expected& expected);

  std::string grammar_text_;
  TestGrammar grammar_;
  Random& random_;
  LexerTally& tally_;
  /// One for each of `cache_settings`.
  std::vector<Matcher> matchers_;
};

} // namespace abnf::testing
