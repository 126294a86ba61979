// The judge of two-level grammars: the three rules of docs/directives.md, with every question in
// them put afresh to the naive recogniser. It shares no code with the engine's lexer.
#pragma once

#include <abnf/graph/rule_graph.hpp>

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

namespace abnf::testing {

/// Why a text was cut where it was.
enum class Cut : std::uint8_t {
  skipped,
  skipped_without_line_feed,
  longest_token,
  /// The parser cannot take the longer ones, or they end inside a word.
  shorter_token,
  /// By the third rule.
  token_inside_word,
};

/// Offsets count characters.
struct NaivePiece {
  std::size_t start = 0;
  std::size_t end = 0;
  Cut cut = Cut::skipped;

  [[nodiscard]] bool is_token() const {
    return cut != Cut::skipped && cut != Cut::skipped_without_line_feed;
  }
};

struct NaiveReading {
  bool matches = false;
  /// Up to the place where no rule applies, if there is one.
  std::vector<NaivePiece> pieces;
};

/// `start` is a syntactic rule. It knows the word characters up to U+00FF only.
[[nodiscard]] NaiveReading read_two_levels(const RuleGraph& graph, RuleId start,
                                           std::u32string_view text);

} // namespace abnf::testing
