// A program as the formatter sees it: tokens and comments, with white space between them.
#pragma once

#include <abnf/grammar.hpp>
#include <abnf/match/forgiver.hpp>
#include <formatter/layout/data_blanks.hpp>
#include <formatter/layout/word_cutter.hpp>

namespace abnf {

struct ProgramText {
  std::string_view text;
  LargeVector<Piece> tokens;
  /// Without the blanks and the line end that one may end in.
  LargeVector<Piece> comments;
  /// Of the rules that the layout names, and with one level, of all outside tokens.
  NodeRecords nodes;
  /// Where a word was cut at a text that the layout names.
  std::vector<std::uint32_t> joints = {};
  /// The first letter or digit in what the layout calls `spaces`.
  std::optional<std::uint32_t> dropped = {};

  [[nodiscard]] std::string_view operator[](Piece piece) const {
    return text.substr(piece.start, piece.end - piece.start);
  }
};

class ProgramReader {
public:
  ProgramReader(const Grammar& grammar, const Layout& layout, const Limits& limits);

  /// With two levels, the tree can be left out, or all of it but the rules that have a `trailing`.
  enum class Need : std::uint8_t { tree, lists, tokens };
  enum class Words : std::uint8_t { cut, whole };
  [[nodiscard]] Result<ProgramText> read(std::string_view text, std::string_view name, Need need,
                                         Words words = Words::cut);
  /// All reading from here on shares one timeout.
  void start_clock() { matcher_.start_clock(); }

  [[nodiscard]] const Layout& layout() const { return layout_; }
  [[nodiscard]] const RuleGraph& graph() const { return matcher_.graph(); }
  [[nodiscard]] bool has_two_levels() const { return has_two_levels_; }
  /// Empty with two levels.
  [[nodiscard]] const IdVector<RuleId, DataBlanks>& data_blanks() const { return data_blanks_; }

  /// Whether two tokens could be read as something else with nothing between them.
  [[nodiscard]] bool would_merge(std::string_view left, std::string_view right);

private:
  void cut_at_nodes(ProgramText& program, Words words) const;
  void add_words(ProgramText& program, Piece stretch, Words words) const;
  void add_skipped(ProgramText& program, Piece skipped);

  const Layout& layout_;
  bool has_two_levels_;
  IdVector<RuleId, DataBlanks> data_blanks_;
  WordCutter cutter_;
  Matcher matcher_;
  std::optional<Matcher> lists_;
  /// For the advice that comes with a mismatch.
  Forgiver forgiver_{matcher_};
  /// With two levels: for the rules that the layout calls spaces.
  std::vector<Matcher> spaces_;
};

} // namespace abnf
