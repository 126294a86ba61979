// Compares all that the engine says of a text with what the naive readers say, under each cache
// setting. Matchers are reused from text to text, so stale state in a cache shows too.
#pragma once

#include <tests/support/random.hpp>
#include <tests/support/test_grammar.hpp>

#include <string>
#include <vector>

namespace abnf::testing {

/// How many texts of each kind were compared, so that a test can tell that it was not idle.
struct Tally {
  std::size_t rejected = 0;
  std::size_t unambiguous = 0;
  std::size_t ambiguous = 0;
  std::size_t backtracked = 0;
};

class CrossCheck {
public:
  /// `random` picks the rules to keep and the places to cut a text.
  CrossCheck(std::string grammar_text, Random& random, Tally& tally);

  [[nodiscard]] const TestGrammar& grammar() const { return grammar_; }

  /// The first disagreement about the ASCII `text`, with the grammar and the text; else empty.
  [[nodiscard]] std::string disagreement(const std::string& text);

private:
  struct Engine {
    CacheOptions cache;
    Matcher full;
    Matcher filtering;
  };
  struct Expected;

  Expected ask_naive_readers(const std::string& text);
  void compare(Engine& engine, const std::string& text, const Expected& expected);

  std::string grammar_text_;
  TestGrammar grammar_;
  Random& random_;
  Tally& tally_;
  std::vector<RuleId> keep_;
  std::vector<Engine> engines_;
};

} // namespace abnf::testing
