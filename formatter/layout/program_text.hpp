// A program as the formatter sees it: tokens and comments, with white space between them.
#pragma once

#include <abnf/grammar.hpp>
#include <abnf/match/forgiver.hpp>
#include <formatter/layout/layout.hpp>

namespace abnf {

struct ProgramText {
  std::string_view text;
  LargeVector<Piece> tokens;
  /// Without the blanks and the line end that one may end in.
  LargeVector<Piece> comments;
  /// Of the rules that the layout names.
  NodeRecords nodes;

  [[nodiscard]] std::string_view operator[](Piece piece) const {
    return text.substr(piece.start, piece.end - piece.start);
  }
};

class ProgramReader {
public:
  ProgramReader(const Grammar& grammar, const Layout& layout, const Limits& limits);

  /// With two levels, the tree can be left out.
  enum class Need : std::uint8_t { tree, tokens };
  [[nodiscard]] Result<ProgramText> read(std::string_view text, std::string_view name, Need need);

  /// Whether two tokens could be read as something else with nothing between them.
  [[nodiscard]] bool would_merge(std::string_view left, std::string_view right);

private:
  void cut_at_nodes(ProgramText& program) const;
  void add_skipped(ProgramText& program, Piece skipped);

  const Layout& layout_;
  bool has_two_levels_;
  Matcher matcher_;
  /// For the advice that comes with a mismatch.
  Forgiver forgiver_{matcher_};
  /// With two levels: for the rules that the layout calls spaces.
  std::vector<Matcher> spaces_;
};

} // namespace abnf
