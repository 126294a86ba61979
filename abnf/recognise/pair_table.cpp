#include <abnf/recognise/pair_table.hpp>

#include <algorithm>

namespace abnf {
namespace {

/// The cells at the start of a place that hold its meaning.
constexpr std::size_t head_size = 2;

std::uint32_t character_key(PairTable::Meaning meaning) {
  return std::uint32_t{meaning.lead} << 16U | meaning.taken;
}

} // namespace

PairTable::PairTable(Recogniser& recogniser, const CharacterSymbols& symbols, std::size_t max_bytes)
    : recogniser_(recogniser), generation_(recogniser.generation()) {
  for (unsigned byte = 0; byte < second_columns_.size(); ++byte) {
    const Letter letter = letter_for(byte, symbols);
    const auto index = std::ranges::find(letters_, letter) - letters_.begin();
    if (index == std::ssize(letters_)) {
      letters_.push_back(letter);
    }
    second_columns_[byte] = static_cast<std::uint32_t>(index) * sizeof(Place);
  }
  for (unsigned byte = 0; byte < first_columns_.size(); ++byte) {
    first_columns_[byte] = static_cast<std::uint32_t>(head_size * sizeof(Place) +
                                                      second_columns_[byte] * letters_.size());
  }
  place_size_ = head_size + letters_.size() * letters_.size();
  cells_.reserve(max_bytes / sizeof(Place));
  // No place may have the offset of `unknown`.
  cells_.resize(1);
}

PairTable::Letter PairTable::letter_for(unsigned byte, const CharacterSymbols& symbols) const {
  if (!symbols.is_utf8() || byte < 0x80) {
    return {symbols.of_byte(static_cast<char>(byte)), 1};
  }
  const Symbol stop = recogniser_.stop_symbol();
  // After E0 and ED, and in a character of four bytes, not every continuation is valid.
  if (byte < 0xC2 || byte == 0xE0 || byte == 0xED || byte >= 0xF0) {
    return {stop, static_cast<std::uint16_t>(byte < 0xC0 ? 0 : 1)};
  }
  const bool is_pair = byte < 0xE0;
  const Value first = is_pair ? (byte & 0x1FU) << 6U : (byte & 0x0FU) << 12U;
  const Alphabet& alphabet = recogniser_.program().alphabet;
  if (!alphabet.is_one_interval(first, first + (is_pair ? 0x3F : 0xFFF))) {
    return {stop, 1};
  }
  return {alphabet.class_of(first), static_cast<std::uint16_t>(is_pair ? 2 : 3)};
}

Cell PairTable::advance(Meaning& meaning, char byte, Recogniser::StackChange& change) const {
  const auto index =
      static_cast<std::uint16_t>(second_columns_[static_cast<unsigned char>(byte)] / sizeof(Place));
  // A continuation byte belongs inside a character, and no other byte does.
  if ((letters_[index].length == 0) != (meaning.taken > 0)) {
    return Cell::dead();
  }
  meaning.lead = meaning.taken == 0 ? index : meaning.lead;
  const Letter& lead = letters_[meaning.lead];
  if (++meaning.taken < lead.length) {
    return Cell::step(meaning.row);
  }
  const Cell cell = lead.symbol == recogniser_.stop_symbol()
                        ? Cell::dead()
                        : recogniser_.recall_step(meaning.row, lead.symbol, change);
  if (cell.is_step()) {
    meaning = {cell.row()};
  }
  return cell;
}

PairTable::Place PairTable::take_special(Place place, const char* at) {
  ABNF_ASSERT(is_current());
  const std::uint32_t known = crossing_numbers_.find(
      static_cast<std::uint32_t>(index_of(place) + column(at)), index_of(recogniser_.top_frame()));
  const Crossing crossing = known == PairMap::absent ? learn(place, at) : crossings_[known];
  return crossing.next != Place::blocked && recogniser_.change_stack(crossing.change)
             ? crossing.next
             : Place::blocked;
}

PairTable::Crossing PairTable::learn(Place place, const char* at) {
  Crossing crossing;
  Meaning meaning = meaning_of(place);
  Cell cell = advance(meaning, at[0], crossing.change);
  cell = cell.is_step() ? advance(meaning, at[1], crossing.change) : cell;
  if (cell == Cell::unknown()) {
    return {};
  }
  crossing.next = cell.is_step() ? place_for(meaning) : Place::blocked;
  const auto offset = static_cast<std::uint32_t>(index_of(place) + column(at));
  if (!crossing.change.pops && crossing.change.pushed == no_id<Recogniser::FrameId>) {
    cells_[offset / sizeof(Place)] = crossing.next;
    return crossing;
  }
  cells_[offset / sizeof(Place)] = Place::uses_stack;
  crossing_numbers_.insert(offset, index_of(recogniser_.top_frame()),
                           static_cast<std::uint32_t>(crossings_.size()));
  crossings_.push_back(crossing);
  has_room_ = has_room_ && crossing_numbers_.bytes() < cells_.capacity();
  return crossing;
}

PairTable::Place PairTable::place_for(Meaning meaning) {
  const std::uint32_t known = places_.find(index_of(meaning.row), character_key(meaning));
  return known != PairMap::absent ? Place{known} : add_place(meaning);
}

PairTable::Place PairTable::add_place(Meaning meaning) {
  const std::size_t first = cells_.size();
  if (first + place_size_ > cells_.capacity()) {
    has_room_ = false;
    return Place::blocked;
  }
  cells_.resize(first + place_size_, Place::unknown);
  cells_[first] = Place{index_of(meaning.row)};
  cells_[first + 1] = Place{character_key(meaning)};
  const auto place = id_at<Place>(first * sizeof(Place));
  places_.insert(index_of(meaning.row), character_key(meaning), index_of(place));
  return place;
}

} // namespace abnf
