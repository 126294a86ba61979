#include <abnf/earley/character.hpp>
#include <abnf/earley/character_reader.hpp>

#include <algorithm>
#include <utility>

namespace abnf {
namespace {

/// The budget is consulted between slices.
constexpr std::size_t slice_size = std::size_t{1} << 15U;
constexpr std::size_t max_character_size = 4;

} // namespace

CharacterReader::CharacterReader(Recogniser& recogniser, Encoding encoding, Budget& budget)
    : recogniser_(recogniser), budget_(budget), encoding_(encoding),
      end_symbol_(recogniser.program().alphabet.class_of(end_of_input)),
      charset_(charset_of(encoding, {})) {
  for (Value byte = 0; byte < byte_symbols_.size(); ++byte) {
    const bool is_whole =
        encoding != Encoding::utf16 && (encoding != Encoding::utf8 || byte < 0x80);
    byte_symbols_[byte] =
        is_whole ? recogniser.program().alphabet.class_of(byte) : recogniser.stop_symbol();
  }
}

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

bool CharacterReader::read(std::string_view input, Trace& trace) {
  begin();
  trace.resize(input.size() + 1);
  run<true>(input, trace.data());
  if (!finish()) {
    return false;
  }
  trace.back() = recogniser_.taken_trace_set();
  return true;
}

Obstacle CharacterReader::obstacle() const {
  CharacterDescription found = describe_character(pending_, encoding_, charset_);
  return {offset_, found.length, std::move(found.text)};
}

template <bool Traces>
void CharacterReader::run(std::string_view bytes, std::uint32_t* trace) {
  std::size_t at = 0;
  std::size_t slice_end = 0;
  while (at < bytes.size()) {
    if (at >= slice_end) {
      slice_end = std::min(bytes.size(), at + slice_size);
      budget_.take_input(slice_end - at);
    }
    at += walk<Traces>(bytes.substr(at, slice_end - at), Traces ? trace + at : nullptr);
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

template <bool Traces>
std::size_t CharacterReader::walk(std::string_view bytes, std::uint32_t* trace) {
  const Cell* const cells = recogniser_.cells();
  const std::uint32_t* const trace_cells = recogniser_.trace_cells();
  std::size_t row = recogniser_.row();
  std::size_t at = 0;
  for (; at < bytes.size(); ++at) {
    const Symbol symbol = byte_symbols_[static_cast<unsigned char>(bytes[at])];
    const Cell cell = (cells + symbol)[row];
    if (cell >= Recogniser::special) {
      break;
    }
    if constexpr (Traces) {
      trace[at] = trace_cells[row + symbol];
    }
    row = cell;
  }
  recogniser_.move_to(static_cast<Cell>(row));
  return at;
}

std::size_t CharacterReader::take_character(std::string_view bytes, std::uint32_t* trace) {
  Symbol symbol = byte_symbols_[static_cast<unsigned char>(bytes.front())];
  std::size_t length = 1;
  if (symbol == recogniser_.stop_symbol()) {
    if (encoding_ == Encoding::utf16 && at_start_ && bytes.size() >= 2) {
      at_start_ = false;
      const TextFormat format = utf16_format(bytes);
      charset_ = format.charset;
      if (format.has_byte_order_mark) {
        std::fill_n(trace, trace != nullptr ? 2 : 0, inside_character);
        return 2;
      }
    }
    const Decoded character = decode_character(bytes, charset_);
    if (character.status != Decoded::Status::valid) {
      failed_ = character.status == Decoded::Status::invalid;
      return 0;
    }
    symbol = recogniser_.program().alphabet.class_of(character.value);
    length = character.length;
  }
  if (!recogniser_.take(symbol)) {
    failed_ = true;
    return 0;
  }
  if (trace != nullptr) {
    *trace = recogniser_.taken_trace_set();
    std::fill_n(trace + 1, length - 1, inside_character);
  }
  return length;
}

} // namespace abnf
