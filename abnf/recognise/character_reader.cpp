#include <abnf/recognise/character_reader.hpp>

#include <algorithm>
#include <utility>

namespace abnf {
namespace {

/// The budget is consulted between slices.
constexpr std::size_t slice_size = std::size_t{1} << 15U;
constexpr std::size_t max_character_size = 4;

} // namespace

CharacterReader::CharacterReader(Recogniser& recogniser, Encoding encoding, CacheOptions cache,
                                 LazyVocabulary& vocabulary, Budget& budget)
    : recogniser_(recogniser), budget_(budget), symbols_(recogniser, encoding),
      end_symbol_(symbols_.of_value(end_of_input)), walk_(recogniser, symbols_, cache, budget),
      reports_(recogniser, vocabulary) {}

void CharacterReader::begin() {
  recogniser_.reset();
  offset_ = 0;
  failed_ = false;
  at_start_ = true;
  pending_.clear();
}

bool CharacterReader::feed(std::string_view piece) {
  while (!failed_ && !pending_.empty() && !piece.empty()) {
    const std::string character = std::exchange(pending_, {}) + piece.front();
    piece.remove_prefix(1);
    run<false>(character, nullptr);
  }
  if (!failed_ && pending_.empty()) {
    run<false>(piece, nullptr);
  } else if (failed_ && pending_.size() < max_character_size) {
    pending_ += piece.substr(0, max_character_size - pending_.size());
  }
  return !failed_;
}

bool CharacterReader::finish() {
  failed_ = failed_ || !pending_.empty() || !recogniser_.take(end_symbol_);
  return !failed_;
}

[[gnu::flatten]] bool CharacterReader::matches(std::string_view input) {
  begin();
  run<false>(input, nullptr);
  return finish();
}

bool CharacterReader::read(std::string_view input, Trace& trace) {
  begin();
  trace.resize(input.size() + 1);
  run<true>(input, trace.data());
  if (!finish()) {
    return false;
  }
  trace.back() = TraceSlot(recogniser_.taken_trace_set());
  return true;
}

Prefix CharacterReader::read_prefix(std::string_view text) {
  begin();
  Prefix prefix;
  for (std::size_t length = 1; length > 0; offset_ += length) {
    if (!recogniser_.peek(end_symbol_).empty()) {
      prefix.length = offset_;
    }
    budget_.take_input(length);
    length = offset_ == text.size()
                 ? 0
                 : take_character(text.substr(static_cast<std::size_t>(offset_)), nullptr);
  }
  prefix.could_grow = !failed_ && recogniser_.can_go_on();
  return prefix;
}

Mismatch CharacterReader::mismatch() {
  Obstacle obstacle = symbols_.describe(pending_);
  obstacle.offset = offset_;
  return reports_.report(std::move(obstacle));
}

void CharacterReader::mark() {
  mark_ = {recogniser_.snapshot(), offset_, at_start_, pending_};
}

bool CharacterReader::return_to_mark() {
  offset_ = mark_.offset;
  at_start_ = mark_.at_start;
  pending_ = mark_.pending;
  failed_ = false;
  return recogniser_.restore(mark_.position);
}

template <bool Traces>
void CharacterReader::run(std::string_view bytes, TraceSlot* trace) {
  std::size_t at = 0;
  std::size_t slice_end = 0;
  while (at < bytes.size()) {
    if (at >= slice_end) {
      slice_end = std::min(bytes.size(), at + slice_size);
      budget_.take_input(slice_end - at);
    }
    const std::string_view slice = bytes.substr(at, slice_end - at);
    at += Traces ? walk_tracing(slice, trace + at) : walk_.take(slice);
    if (at < slice_end) {
      const std::size_t length = take_character(bytes.substr(at), Traces ? trace + at : nullptr);
      if (length == 0) {
        pending_ = bytes.substr(at, max_character_size);
        break;
      }
      at += length;
    }
  }
  offset_ += at;
}

std::size_t CharacterReader::walk_tracing(std::string_view bytes, TraceSlot* trace) {
  const Cell* const cells = recogniser_.cells();
  const TraceSetId* const trace_cells = recogniser_.trace_cells();
  std::size_t row = index_of(recogniser_.row());
  std::size_t at = 0;
  for (; at < bytes.size(); ++at) {
    const Symbol symbol = symbols_.of_byte(bytes[at]);
    const Cell cell = (cells + symbol)[row];
    if (!cell.is_step()) {
      break;
    }
    trace[at] = TraceSlot(trace_cells[row + symbol]);
    row = index_of(cell.row());
  }
  recogniser_.move_to(id_at<Row>(row));
  return at;
}

std::size_t CharacterReader::take_character(std::string_view bytes, TraceSlot* trace) {
  if (symbols_.needs_first_bytes() && bytes.size() >= 2 && std::exchange(at_start_, false)) {
    if (const std::size_t mark = symbols_.begin(bytes); mark > 0) {
      std::fill_n(trace, trace != nullptr ? mark : 0, inside_character);
      return mark;
    }
  }
  const CharacterSymbol next = symbols_.first_of(bytes);
  if (next.status != Decoded::Status::valid || !recogniser_.take(next.symbol)) {
    failed_ = next.status != Decoded::Status::truncated;
    return 0;
  }
  if (trace != nullptr) {
    *trace = TraceSlot(recogniser_.taken_trace_set());
    std::fill_n(trace + 1, next.length - 1, inside_character);
  }
  return next.length;
}

} // namespace abnf
