#include <abnf/text/unicode.hpp>
#include <tests/support/comparison.hpp>
#include <tests/support/lexer_check.hpp>
#include <tests/support/naive_recogniser.hpp>

#include <fmt/core.h>

#include <optional>
#include <span>

namespace abnf::testing {
namespace {

std::string spans_of(std::span<const Piece> pieces) {
  std::string text;
  for (const Piece piece : pieces) {
    text += fmt::format("{}-{} ", piece.start, piece.end);
  }
  return text;
}

} // namespace

struct LexerCheck::Expected {
  std::string input;
  bool matches = false;
  Pieces pieces;
  /// Where the last piece ends. No mismatch lies before it.
  std::uint64_t cut_until = 0;
  /// A report may point into an unfinished token, which the three rules say nothing about. So this
  /// is the engine's first answer, and all its others have to be the same.
  std::optional<std::uint64_t> offset;
};

LexerCheck::LexerCheck(std::string grammar_text, Random& random, LexerTally& tally)
    : grammar_text_(std::move(grammar_text)), grammar_(grammar_text_), random_(random),
      tally_(tally) {
  MatchOptions options;
  options.encoding = Encoding::utf8;
  for (const CacheOptions cache : cache_settings) {
    matchers_.push_back(grammar_.matcher(cache, options));
  }
}

std::string LexerCheck::disagreement(const std::string& text) {
  Expected expected = ask_naive_lexer(text);
  for (std::size_t index = 0; index < matchers_.size(); ++index) {
    try {
      compare(matchers_[index], expected);
    } catch (const std::exception& error) {
      return fmt::format("{}text: \"{}\"\nwith a cache of {} bytes: {}", grammar_text_,
                         expected.input, cache_settings.at(index).size, error.what());
    }
  }
  return {};
}

LexerCheck::Expected LexerCheck::ask_naive_lexer(const std::string& text) {
  const std::u32string values = byte_values(text);
  const NaiveReading reading = read_two_levels(*grammar_.graph, grammar_.start, values);
  Expected expected;
  expected.matches = reading.matches;
  ++(reading.matches ? tally_.accepted : tally_.rejected);

  std::vector<std::uint32_t> byte_offsets{0};
  for (const char32_t value : values) {
    append_utf8(expected.input, value);
    byte_offsets.push_back(static_cast<std::uint32_t>(expected.input.size()));
  }
  for (const NaivePiece& piece : reading.pieces) {
    const Piece bytes{byte_offsets[piece.start], byte_offsets[piece.end]};
    const std::string spelling = text.substr(piece.start, piece.end - piece.start);
    if (piece.is_token()) {
      expected.pieces.tokens.push_back(bytes);
    } else if (spelling != " " && spelling != "\n") {
      expected.pieces.skipped.push_back(bytes);
    }
    expected.cut_until = bytes.end;
    tally_.cuts[piece.cut] += reading.matches ? 1 : 0;
  }
  return expected;
}

void LexerCheck::compare(Matcher& matcher, Expected& expected) {
  const auto require_verdict = [&](const std::string& source, bool matches) {
    require_same("the verdict of " + source, matches, expected.matches);
    if (!matches) {
      const std::uint64_t offset = matcher.mismatch().offset;
      expected.offset = expected.offset.value_or(std::max(offset, expected.cut_until));
      require_same("the offset after " + source, offset, *expected.offset);
    }
  };
  const auto require_pieces = [&](const std::string& source) {
    if (expected.matches) {
      const Pieces pieces = matcher.take_pieces();
      require_same("the tokens of " + source, spans_of(pieces.tokens),
                   spans_of(expected.pieces.tokens));
      require_same("the skipped text of " + source, spans_of(pieces.skipped),
                   spans_of(expected.pieces.skipped));
    }
  };
  const std::string& input = expected.input;
  require_verdict("matches", matcher.matches(input));
  require_verdict("long pieces", feed_in_pieces(matcher, input, input.size(), random_));
  require_verdict("single bytes", feed_in_pieces(matcher, input, 1, random_));
  require_verdict("parse", matcher.parse(input).has_value());
  require_pieces("parse");
  require_same("the verdict of cut_into_pieces", matcher.cut_into_pieces(input), expected.matches);
  require_pieces("cut_into_pieces");
}

} // namespace abnf::testing
