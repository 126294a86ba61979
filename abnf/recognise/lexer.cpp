#include <abnf/recognise/lexer.hpp>

#include <algorithm>

namespace abnf {
namespace {

constexpr std::size_t min_track_length = 64;

/// Beyond ASCII, everything but the blocks of punctuation and symbols counts as a letter.
bool is_word_character(char32_t value) {
  if (value < 0xC0) {
    return is_letter(value) || is_digit(value) || value == '_';
  }
  return value != 0xD7 && value != 0xF7 && value != 0xFEFF && (value < 0x2000 || value > 0x2BFF) &&
         (value < 0x3000 || value > 0x303F) && (value < 0x1F000 || value > 0x1FAFF);
}

void note_ending(std::vector<Ending>& endings, Ending ending) {
  const auto same = std::ranges::find_if(endings, [&](const Ending& known) {
    return known.kind == ending.kind && known.splits_word == ending.splits_word;
  });
  (same == endings.end() ? endings.emplace_back() : *same) = ending;
}

} // namespace

Lexer::Lexer(std::shared_ptr<const TwoLevels> levels, std::shared_ptr<const Program> program,
             Encoding encoding, CacheOptions cache, Budget& budget)
    : levels_(std::move(levels)), budget_(budget), spec_(levels_->lexer_spec(domain_of(encoding))),
      program_(std::move(program)), recogniser_(*program_, cache, budget),
      symbols_(recogniser_, encoding), vocabulary_(levels_->lexical(), spec_),
      reports_(recogniser_, vocabulary_) {
  kind_ids_.emplace(std::vector<RuleId>(), kinds_.add({}));
  for (char32_t byte = 0; byte < word_bytes_.size(); ++byte) {
    word_bytes_[byte] =
        encoding == Encoding::utf16 || byte >= 0x80 || is_word_character(byte) ? 1 : 0;
  }
}

std::size_t Lexer::begin(std::string_view first_bytes) {
  forget_track();
  return symbols_.begin(first_bytes);
}

std::optional<Scan> Lexer::step(std::string_view text, std::size_t& at) {
  if (at == text.size()) {
    return Scan{at, true};
  }
  const CharacterSymbol next = symbols_.first_of(text.substr(at));
  if (next.status != Decoded::Status::valid || !recogniser_.take(next.symbol)) {
    return Scan{at, next.status == Decoded::Status::truncated};
  }
  at += next.length;
  return std::nullopt;
}

Scan Lexer::scan_slowly(std::string_view text, std::size_t at) {
  while (true) {
    if (const std::optional<Scan> scan = step(text, at)) {
      return *scan;
    }
  }
}

bool Lexer::meets_track(std::size_t at) const {
  return at > track_.start && at < track_.scan.end &&
         track_.generation == recogniser_.generation() && !recogniser_.is_nested() &&
         track_.rows[at - track_.start] == recogniser_.row();
}

Scan Lexer::scan_for_endings(std::string_view text, std::size_t start, bool is_last,
                             std::vector<Ending>& endings) {
  endings.clear();
  rows_.clear();
  recogniser_.reset();
  const std::uint64_t generation = recogniser_.generation();
  std::optional<Scan> scan;
  bool has_met_track = false;
  for (std::size_t at = start; !has_met_track && !(scan = step(text, at));) {
    budget_.spend(1);
    if (const KindId found = kind(); kinds_[found].is_token || kinds_[found].is_skipped) {
      note_ending(endings, {at, found, splits_word(text, start, at)});
    }
    has_met_track = meets_track(at);
    rows_.resize(at - start, no_id<Row>);
    rows_.push_back(recogniser_.is_nested() ? no_id<Row> : recogniser_.row());
    for (const Ending& later :
         std::span(track_.endings).first(has_met_track ? track_.endings.size() : 0)) {
      if (later.end > at) {
        note_ending(endings, later);
      }
    }
  }
  if (has_met_track) {
    scan = track_.scan;
  } else if (is_last && scan->end == text.size() && !kinds_[kind()].is_skipped &&
             recogniser_.take(symbols_.of_value('\n')) && kinds_[kind()].is_skipped) {
    Kind skipped;
    skipped.is_skipped = true;
    const auto [known, is_new] = kind_ids_.try_emplace({no_id<RuleId>});
    known->second = is_new ? kinds_.add(std::move(skipped)) : known->second;
    endings.push_back({text.size(), known->second, false});
  }
  std::ranges::stable_sort(endings, std::greater(), &Ending::end);
  if (!has_met_track && scan->end >= start + min_track_length && scan->end > track_.scan.end) {
    track_ = {*scan, start, generation, rows_, endings};
  }
  return *scan;
}

bool Lexer::joins_word_characters(std::string_view text, std::size_t start, std::size_t end) const {
  const auto is_word_at = [&](std::size_t at) {
    const Decoded decoded = decode_character(text.substr(at), symbols_.shown_charset());
    return decoded.status == Decoded::Status::valid && is_word_character(decoded.value);
  };
  std::size_t last = end - (TextFormat{symbols_.shown_charset()}.is_utf16() ? 2 : 1);
  while (symbols_.shown_charset() == Charset::utf8 && last > start && end - last < 4 &&
         (static_cast<unsigned char>(text[last]) & 0xC0U) == 0x80) {
    --last;
  }
  return is_word_at(end) && is_word_at(last);
}

bool Lexer::would_merge(std::string_view left, std::string_view right) {
  const Scan reach = scan(pair_.assign(left).append(right), 0);
  if (reach.end <= left.size()) {
    return false;
  }
  std::vector<Ending> endings;
  forget_track();
  scan_for_endings(pair_, 0, true, endings);
  // The start of a comment, such as `/*`, has no ending of its own.
  return (reach.is_cut_short &&
          std::ranges::none_of(
              pair_,
              [](char byte) { return is_word_character(static_cast<unsigned char>(byte)); })) ||
         std::ranges::any_of(endings, [&](const Ending& ending) {
           return ending.end > left.size() && !ending.splits_word;
         });
}

KindId Lexer::work_out_kind() {
  std::vector<RuleId> rules;
  for (const Item& item : recogniser_.peek(symbols_.of_value(end_of_input))) {
    const auto root = static_cast<std::size_t>(
        std::ranges::lower_bound(program_->done, item.point.state) - program_->done.begin());
    rules.push_back(root == 0 ? spec_.start : spec_.other_roots[root - 1]);
  }
  std::ranges::sort(rules);
  const auto [known, is_new] = kind_ids_.try_emplace(rules, id_at<KindId>(kinds_.size()));
  if (is_new) {
    const auto matches = [&](RuleId rule) { return std::ranges::binary_search(rules, rule); };
    Kind found{matches(spec_.start),
               std::ranges::any_of(levels_->lexical().directives.skips, matches),
               rules,
               {}};
    for (Value index = 0; index < levels_->terminals().size(); ++index) {
      const Terminal& terminal = levels_->terminals()[index];
      if (matches(terminal.rule) && std::ranges::none_of(terminal.excluded, matches)) {
        found.terminals.push_back(index);
      }
    }
    budget_.spend(levels_->terminals().size());
    kinds_.add(std::move(found));
  }
  recogniser_.set_label(index_of(known->second));
  return known->second;
}

Mismatch Lexer::mismatch(std::string_view rest) {
  return reports_.report(symbols_.describe(rest));
}

} // namespace abnf
