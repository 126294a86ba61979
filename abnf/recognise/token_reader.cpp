#include <abnf/recognise/token_reader.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace abnf {
namespace {

constexpr Symbol no_symbol = 0xFFFF'FFFF;
/// Enough to tell UTF-16's byte order, and to see a whole character after a token.
constexpr std::size_t max_character_size = 4;
constexpr std::size_t max_shown_token = 40;
/// A failure this far after an unfinished comment or string is taken to follow from it.
constexpr std::size_t min_unfinished_length = 3;

} // namespace

TokenReader::TokenReader(Lexer& lexer, Recogniser& parser, LazyVocabulary& vocabulary,
                         Budget& budget)
    : levels_(lexer.levels()), lexer_(lexer), parser_(parser), budget_(budget), memory_(budget),
      reports_(parser, vocabulary) {}

void TokenReader::begin() {
  parser_.reset();
  pending_.clear();
  offset_ = 0;
  wanted_ = max_character_size;
  at_start_ = true;
  failed_at_.reset();
  unfinished_at_.reset();
  trace_ = nullptr;
  keeps_pieces_ = false;
  prefix_.reset();
}

bool TokenReader::feed(std::string_view piece) {
  constexpr std::size_t slice_size = std::size_t{1} << 15U;
  for (; !failed_at_ && !piece.empty(); piece.remove_prefix(std::min(slice_size, piece.size()))) {
    pending_ += piece.substr(0, slice_size);
    budget_.take_input(std::min(slice_size, piece.size()));
    memory_.set(pending_.capacity());
    if (pending_.size() < wanted_) {
      continue;
    }
    if (const std::size_t done = cut(pending_, false); !failed_at_) {
      pending_.erase(0, done);
      offset_ += done;
      wanted_ = 2 * pending_.size();
    }
  }
  return !failed_at_;
}

bool TokenReader::settle() {
  if (!failed_at_) {
    cut(pending_, true);
  }
  return !failed_at_;
}

bool TokenReader::finish() {
  return settle() && take_end();
}

void TokenReader::mark() {
  mark_ = {parser_.snapshot(), offset_, at_start_, pending_};
}

bool TokenReader::return_to_mark() {
  begin();
  offset_ = mark_.offset;
  at_start_ = mark_.at_start;
  pending_ = mark_.pending;
  return parser_.restore(mark_.position);
}

bool TokenReader::take_end() {
  if (!parser_.take(parser_.program().alphabet.class_of(end_of_input))) {
    failed_at_ = pending_.size();
  }
  return !failed_at_;
}

bool TokenReader::read_whole(std::string_view input, Trace* trace) {
  begin();
  budget_.take_input(input.size());
  trace_ = trace;
  keeps_pieces_ = true;
  pieces_.tokens.clear();
  pieces_.skipped.clear();
  // Room that is never touched costs nothing, and growing would touch twice as much.
  constexpr std::size_t short_token = 3;
  pieces_.tokens.reserve(input.size() / short_token);
  if (trace != nullptr) {
    trace->reserve(input.size() / short_token);
  }
  cut(input, true);
  memory_.set((pieces_.tokens.size() + pieces_.skipped.size()) * sizeof(Piece));
  return !failed_at_ && take_end();
}

bool TokenReader::read_pieces(std::string_view input) {
  return read_whole(input, nullptr);
}

bool TokenReader::read(std::string_view input, Trace& trace) {
  trace.clear();
  if (!read_whole(input, &trace)) {
    return false;
  }
  trace.emplace_back(parser_.taken_trace_set());
  return true;
}

void TokenReader::note_prefix(std::size_t end) {
  if (!parser_.peek(parser_.program().alphabet.class_of(end_of_input)).empty()) {
    prefix_->length = end;
  }
}

Prefix TokenReader::read_prefix(std::string_view text) {
  begin();
  budget_.take_input(text.size());
  prefix_.emplace();
  last_token_start_.reset();
  reach_ = 0;
  note_prefix(0);
  cut(text, true);
  const auto is_unfinished = [&](std::optional<std::size_t> start) {
    return start && lexer_.could_grow(text, *start);
  };
  prefix_->could_grow = is_unfinished(unfinished_at_) || is_unfinished(last_token_start_) ||
                        ((!failed_at_ || is_unfinished(failed_at_)) && parser_.can_go_on());
  return *prefix_;
}

std::size_t TokenReader::cut(std::string_view text, bool is_last) {
  std::size_t at = std::exchange(at_start_, false) ? lexer_.begin(text) : 0;
  lexer_.forget_track();
  while (at < text.size()) {
    at = lexer_.has_passed(at) ? at : cut_plainly(text, at);
    const std::optional<std::size_t> end = cut_carefully(text, at, is_last);
    if (!end) {
      break;
    }
    at = *end;
  }
  return at;
}

[[gnu::flatten]] std::size_t TokenReader::cut_plainly(std::string_view text, std::size_t start) {
  while (true) {
    const std::size_t end = lexer_.scan(text, start).end;
    if (end == start || end + max_character_size > text.size()) {
      return start;
    }
    const KindId kind = lexer_.kind();
    if (!lexer_[kind].is_token && lexer_[kind].is_skipped) {
      skip(text, start, end);
    } else if (!lexer_[kind].is_token || lexer_.splits_word(text, start, end) ||
               !take(kind, start, end)) {
      return start;
    }
    start = end;
  }
}

std::optional<std::size_t> TokenReader::cut_carefully(std::string_view text, std::size_t start,
                                                      bool is_last) {
  const Scan scan = lexer_.scan_for_endings(text, start, is_last, endings_);
  reach_ = std::max(reach_, scan.end);
  if (!is_last && scan.end + max_character_size > text.size()) {
    return std::nullopt;
  }
  const auto is_token = [&](const Ending& ending) { return lexer_[ending.kind].is_token; };
  const auto longest = std::ranges::find_if(endings_, is_token);
  if (!endings_.empty() && (longest == endings_.end() || endings_.front().end > longest->end)) {
    return skip(text, start, endings_.front().end);
  }
  if (scan.is_cut_short && !endings_.empty() && !unfinished_at_ &&
      scan.end >= longest->end + min_unfinished_length) {
    unfinished_at_ = start;
  }
  for (const Ending& ending : endings_) {
    if (is_token(ending) && !ending.splits_word && take(ending.kind, start, ending.end)) {
      return ending.end;
    }
  }
  if (longest != endings_.end() && take(longest->kind, start, longest->end)) {
    return longest->end;
  }
  failed_at_ = start;
  return std::nullopt;
}

Symbol TokenReader::symbol_for(KindId kind) {
  if (index_of(kind) >= symbols_.size()) {
    symbols_.resize(index_of(kind) + 1, no_symbol);
  }
  Symbol& symbol = symbols_[index_of(kind)];
  if (symbol == no_symbol) {
    symbol = parser_.symbol_for(lexer_[kind].terminals);
  }
  return symbol;
}

bool TokenReader::take(KindId kind, std::size_t start, std::size_t end) {
  if (!parser_.take(symbol_for(kind))) {
    return false;
  }
  if (trace_ != nullptr) {
    trace_->emplace_back(parser_.taken_trace_set());
  }
  if (prefix_) [[unlikely]] {
    last_token_start_ = start;
    note_prefix(end);
  }
  if (keeps_pieces_) {
    pieces_.tokens.push_back({static_cast<std::uint32_t>(start), static_cast<std::uint32_t>(end)});
  }
  return true;
}

std::size_t TokenReader::skip(std::string_view text, std::size_t start, std::size_t end) {
  if (keeps_pieces_ && (end > start + 1 || (text[start] != ' ' && text[start] != '\n'))) {
    pieces_.skipped.push_back({static_cast<std::uint32_t>(start), static_cast<std::uint32_t>(end)});
  }
  return end;
}

std::uint64_t TokenReader::settled_offset() const {
  return offset_ + unfinished_at_.value_or(failed_at_.value_or(0));
}

std::string TokenReader::describe(const Ending& token) {
  const std::string_view bytes =
      std::string_view(pending_).substr(*failed_at_, token.end - *failed_at_);
  std::string text = quote_start(bytes, lexer_.symbols().shown_charset(), max_shown_token);
  // A rule that bars the token says the most about it: `keyword "for"`.
  const Kind& kind = lexer_[token.kind];
  const RuleGraph& graph = levels_.lexical();
  for (const Exclusion& exclusion : graph.directives.exclusions) {
    if (std::ranges::binary_search(kind.rules, exclusion.barred)) {
      return graph.rules[exclusion.barred].name + " " + text;
    }
  }
  return text;
}

void TokenReader::remark_on_exclusions(const Ending& token, Mismatch& mismatch) {
  const std::vector<RuleId>& rules = lexer_[token.kind].rules;
  const auto matches = [&](RuleId rule) { return std::ranges::binary_search(rules, rule); };
  for (Value index = 0; index < levels_.terminals().size(); ++index) {
    const Terminal& terminal = levels_.terminals()[index];
    const auto barring = std::ranges::find_if(terminal.excluded, matches);
    if (matches(terminal.rule) && barring != terminal.excluded.end() &&
        !parser_.peek(parser_.program().alphabet.class_of(index)).empty()) {
      mismatch.remark = fmt::format(" (a name that matches {} is reserved, and is no {})",
                                    levels_.lexical().rules[*barring].name,
                                    levels_.lexical().rules[terminal.rule].name);
      return;
    }
  }
}

Mismatch TokenReader::lexical_mismatch(std::size_t start) {
  const std::size_t end = lexer_.scan(pending_, start).end;
  Mismatch found = lexer_.mismatch(std::string_view(pending_).substr(end));
  found.offset = offset_ + end;
  if (end == pending_.size()) {
    found.opened_at = offset_ + start;
  }
  return found;
}

Mismatch TokenReader::mismatch() {
  if (unfinished_at_) {
    return lexical_mismatch(*unfinished_at_);
  }
  const std::size_t start = *failed_at_;
  Obstacle obstacle = lexer_.symbols().describe(std::string_view(pending_).substr(start));
  obstacle.offset = offset_ + start;
  if (start == pending_.size()) {
    return reports_.report(obstacle);
  }
  if (endings_.empty()) {
    return lexer_.scan(pending_, start).end > start ? lexical_mismatch(start)
                                                    : reports_.report(obstacle);
  }
  const Ending token = *std::ranges::find_if(
      endings_, [&](const Ending& ending) { return lexer_[ending.kind].is_token; });
  Mismatch found = reports_.report({obstacle.offset, token.end - start, describe(token)});
  found.is_token = true;
  remark_on_exclusions(token, found);
  return found;
}

} // namespace abnf
