// The lexer of a two-level grammar. It is the same recogniser, run on the token rule, the skip
// rules and every terminal at once. Which of them match the text so far is the text's *kind*, and
// each row of the table remembers its kind, so cutting a token is a table walk and one more
// look-up.
#pragma once

#include <abnf/recognise/character.hpp>
#include <abnf/recognise/mismatch_report.hpp>
#include <abnf/tables/program_spec.hpp>
#include <abnf/tables/two_levels.hpp>

#include <map>
#include <vector>

namespace abnf {

enum class KindId : std::uint32_t {};

struct Kind {
  bool is_token = false;
  bool is_skipped = false;
  /// The rules that match, sorted.
  std::vector<RuleId> rules;
  /// The terminals that take such a token.
  std::vector<Value> terminals;
};

/// Where a text of some kind ends.
struct Ending {
  std::size_t end = 0;
  KindId kind{};
  bool splits_word = false;
};

struct Scan {
  /// Where no rule could go on.
  std::size_t end = 0;
  /// The text ran out first, so more of it could change the result.
  bool is_cut_short = false;
};

class Lexer {
public:
  /// Of a text that no rule matches.
  static constexpr KindId no_kind{0};

  /// `program` is the lexer of `levels`.
  Lexer(std::shared_ptr<const TwoLevels> levels, std::shared_ptr<const Program> program,
        Encoding encoding, CacheOptions cache, Budget& budget);

  /// Starts on an input, and returns the length of its UTF-16 byte-order mark.
  std::size_t begin(std::string_view first_bytes);

  /// Goes as far as any rule can from `start`. `kind` is then that of the whole stretch.
  Scan scan(std::string_view text, std::size_t start) {
    recogniser_.reset();
    const Cell* const cells = recogniser_.cells();
    std::size_t row = index_of(recogniser_.row());
    for (std::size_t at = start; at < text.size(); ++at) {
      const Cell cell = (cells + symbols_.of_byte(text[at]))[row];
      if (!cell.is_step()) {
        recogniser_.move_to(id_at<Row>(row));
        return cell == Cell::dead() ? Scan{at, false} : scan_slowly(text, at);
      }
      row = index_of(cell.row());
    }
    recogniser_.move_to(id_at<Row>(row));
    return {text.size(), true};
  }

  [[nodiscard]] KindId kind() {
    const std::optional<std::uint32_t> label = recogniser_.label();
    return label ? id_at<KindId>(*label) : work_out_kind();
  }

  /// The same scan, noting for each kind where its longest text ends, once among those that split a
  /// word and once among the others. Longest first. At the very end of the input (`is_last`),
  /// skipped text may lack its line feed.
  Scan scan_for_endings(std::string_view text, std::size_t start, bool is_last,
                        std::vector<Ending>& endings);
  /// Whether the last long scan for endings passed `offset`, so that another can reuse it.
  [[nodiscard]] bool has_passed(std::size_t offset) const { return offset < track_.scan.end; }
  /// Needed whenever the offsets of the text change.
  void forget_track() { track_.scan = {}; }

  [[nodiscard]] bool splits_word(std::string_view text, std::size_t start, std::size_t end) const {
    // Most ends are settled by one of their two bytes, with no branch that depends on which.
    const auto may_be_word = [&](std::size_t at) {
      return word_bytes_[static_cast<unsigned char>(text[at])];
    };
    return end < text.size() && (may_be_word(end - 1) & may_be_word(end)) != 0 &&
           joins_word_characters(text, start, end);
  }

  /// Whether something that starts with the token `left` could run on into `right`.
  [[nodiscard]] bool would_merge(std::string_view left, std::string_view right);

  /// Whether what starts at `start` runs to the end of `text`, and could go on.
  [[nodiscard]] bool could_grow(std::string_view text, std::size_t start) {
    return scan(text, start).is_cut_short && recogniser_.can_go_on();
  }

  [[nodiscard]] const TwoLevels& levels() const { return *levels_; }
  [[nodiscard]] const Kind& operator[](KindId id) const { return kinds_[id]; }
  [[nodiscard]] const CharacterSymbols& symbols() const { return symbols_; }
  /// Why the last scan stopped where it did, which is at the start of `rest`.
  [[nodiscard]] Mismatch mismatch(std::string_view rest);

private:
  /// A long scan. Another that meets it in the same row has the same future, which keeps
  /// `a-b-c-...` linear where the whole could be one token that the parser does not want.
  struct Track {
    Scan scan;
    std::size_t start = 0;
    std::uint64_t generation = 0;
    /// After each byte; `no_id` inside a character, and where the stack was in use.
    std::vector<Row> rows;
    std::vector<Ending> endings;
  };

  Scan scan_slowly(std::string_view text, std::size_t at);
  /// Takes the character at `at` and moves past it, or says how the scan ends.
  std::optional<Scan> step(std::string_view text, std::size_t& at);
  [[nodiscard]] bool meets_track(std::size_t at) const;
  [[nodiscard]] bool joins_word_characters(std::string_view text, std::size_t start,
                                           std::size_t end) const;
  KindId work_out_kind();

  std::shared_ptr<const TwoLevels> levels_;
  Budget& budget_;
  ProgramSpec spec_;
  std::shared_ptr<const Program> program_;
  Recogniser recogniser_;
  CharacterSymbols symbols_;
  LazyVocabulary vocabulary_;
  MismatchReports reports_;
  /// 1 for the bytes that may belong to a word character.
  std::array<std::uint8_t, 256> word_bytes_{};
  IdVector<KindId, Kind> kinds_;
  std::map<std::vector<RuleId>, KindId> kind_ids_;
  Track track_;
  std::vector<Row> rows_;
  std::string pair_;
};

} // namespace abnf
