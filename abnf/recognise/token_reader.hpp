// Cuts an input into tokens and drives a recogniser over them. The longest match is not always the
// token (`2-3` is not `2` `-3`), so at each place:
//
// 1. Skipped text wins when it is longer than every token.
// 2. Otherwise, the longest token that the parser can take and that does not split a word.
// 3. Failing that, the longest token of all, if the parser can take it.
#pragma once

#include <abnf/recognise/input_reader.hpp>
#include <abnf/recognise/lexer.hpp>
#include <abnf/recognise/pieces.hpp>
#include <abnf/tables/vocabulary.hpp>

namespace abnf {

class TokenReader final : public InputReader {
public:
  /// `vocabulary` is of the original grammar.
  TokenReader(Lexer& lexer, Recogniser& parser, LazyVocabulary& vocabulary, Budget& budget);

  void begin() override;
  bool feed(std::string_view piece) override;
  bool finish() override;
  /// The trace has a slot for each token.
  bool read(std::string_view input, Trace& trace) override;
  Prefix read_prefix(std::string_view text) override;
  [[nodiscard]] std::uint64_t settled_offset() const override;
  [[nodiscard]] Mismatch mismatch() override;
  bool settle() override;
  [[nodiscard]] MismatchReports& reports() override { return reports_; }
  void mark() override;
  bool return_to_mark() override;

  /// How many bytes `read_prefix` has looked at.
  [[nodiscard]] std::size_t prefix_reach() const { return reach_; }
  /// Reads a whole input for its pieces alone.
  bool read_pieces(std::string_view input);
  /// Of the last input that was read whole.
  [[nodiscard]] Pieces& pieces() { return pieces_; }

private:
  /// Cuts as much of `text` as is certain, and returns how much that is.
  std::size_t cut(std::string_view text, bool is_last);
  /// Cuts for as long as the longest match is the right one, and returns where it stopped.
  std::size_t cut_plainly(std::string_view text, std::size_t start);
  /// The end of the piece at `start`, or nothing if there is none or more input has to tell.
  std::optional<std::size_t> cut_carefully(std::string_view text, std::size_t start, bool is_last);
  bool take(KindId kind, std::size_t start, std::size_t end);
  std::size_t skip(std::string_view text, std::size_t start, std::size_t end);
  Symbol symbol_for(KindId kind);
  bool take_end();
  void note_prefix(std::size_t end);
  bool read_whole(std::string_view input, Trace* trace);

  [[nodiscard]] std::string describe(const Ending& token);
  void remark_on_exclusions(const Ending& token, Mismatch& mismatch);
  [[nodiscard]] Mismatch lexical_mismatch(std::size_t start);

  const TwoLevels& levels_;
  Lexer& lexer_;
  Recogniser& parser_;
  Budget& budget_;
  MemoryClaim memory_;
  MismatchReports reports_;
  /// By kind.
  std::vector<Symbol> symbols_;
  std::vector<Ending> endings_;

  /// The bytes from `offset_` on that are not yet cut, or that a mismatch is about.
  std::string pending_;
  std::uint64_t offset_ = 0;
  /// Cutting waits for this many, so that a huge token is not scanned again for each piece.
  std::size_t wanted_ = 0;
  bool at_start_ = true;
  /// In `pending_`: where no token fitted.
  std::optional<std::size_t> failed_at_;
  /// In `pending_`: the start of a comment or a string that the input ended in.
  std::optional<std::size_t> unfinished_at_;

  Bookmark mark_;

  Trace* trace_ = nullptr;
  bool keeps_pieces_ = false;
  /// While a prefix is being looked for.
  std::optional<Prefix> prefix_;
  std::optional<std::size_t> last_token_start_;
  std::size_t reach_ = 0;
  Pieces pieces_;
};

} // namespace abnf
