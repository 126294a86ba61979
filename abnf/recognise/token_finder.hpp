// A search with a two-level grammar: a prefix match at each place where a token could begin. A
// match runs from its first token to its last, and does not begin inside a word.
#pragma once

#include <abnf/recognise/finder.hpp>
#include <abnf/recognise/token_reader.hpp>

namespace abnf {

class TokenFinder final : public Finder {
public:
  /// The reader's budget starts anew with each attempt, and `whole` is for them all.
  TokenFinder(Lexer& lexer, TokenReader& reader, std::bitset<0x80> starters, Budget& attempt,
              Budget& whole)
      : lexer_(lexer), reader_(reader), starters_(starters), attempt_(attempt), whole_(whole) {}

  void begin() override { start_ = wanted_ = 0; }
  std::optional<Found> next(Window window) override;
  [[nodiscard]] std::uint64_t settled_offset() const override { return start_; }

private:
  Prefix attempt_at(std::string_view text, std::size_t at);

  Lexer& lexer_;
  TokenReader& reader_;
  /// The ASCII characters that may begin a match. No other is worth scanning a long comment for.
  std::bitset<0x80> starters_;
  Budget& attempt_;
  Budget& whole_;
  std::uint64_t start_ = 0;
  /// An undecided attempt is made again only when its text has doubled.
  std::size_t wanted_ = 0;
};

} // namespace abnf
