// A second table over a recogniser's rows, which takes two bytes in one look-up. A walk is bound by
// the time that each look-up has to wait for the one before it, so this about doubles its speed.
//
// Its rows are *places*: a row of the recogniser, or a row and the first bytes of a UTF-8
// character, so that most text beyond ASCII needs no decoding either. A place has a cell for each
// pair of *letters*, which are the kinds of byte that the grammar tells apart. Cells are filled in
// from the recogniser's own as they are needed.
#pragma once

#include <abnf/recognise/character.hpp>
#include <abnf/text/large_vector.hpp>

#include <array>
#include <cstring>

namespace abnf {

class PairTable {
public:
  /// Any other value is the offset of a place in bytes.
  enum class Place : std::uint32_t {
    unknown,
    /// The pair has to be taken a character at a time.
    blocked,
    /// Where the pair leads depends on the top of the recogniser's stack, or it changes that.
    uses_stack,
  };

  struct Meaning {
    Row row{};
    /// Of the character that has begun, and how many of its bytes have been taken.
    std::uint16_t lead = 0;
    std::uint16_t taken = 0;
  };

  PairTable(Recogniser& recogniser, const CharacterSymbols& symbols, std::size_t max_bytes);

  /// False once it has had no room for a place, which means that it does not suit the grammar.
  [[nodiscard]] bool has_room() const { return has_room_; }

  /// The places last as long as the recogniser's rows keep their numbers.
  [[nodiscard]] bool is_current() const { return generation_ == recogniser_.generation(); }

  /// Never moves.
  [[nodiscard]] const char* base() const { return reinterpret_cast<const char*>(cells_.data()); }
  /// The offset in any place of the cell for the two bytes at `at`.
  [[nodiscard]] std::size_t column(const char* at) const {
    return first_columns_[static_cast<unsigned char>(at[0])] +
           second_columns_[static_cast<unsigned char>(at[1])];
  }

  [[nodiscard]] Place place_of(Row row) { return place_for({row}); }
  [[nodiscard]] Meaning meaning_of(Place place) const {
    ABNF_ASSERT(place > Place::uses_stack);
    const std::size_t first_cell = index_of(place) / sizeof(Place);
    const Place* const head = cells_.data() + first_cell;
    return {Row{index_of(head[0])}, static_cast<std::uint16_t>(index_of(head[1]) >> 16U),
            static_cast<std::uint16_t>(head[1])};
  }
  /// For a cell that is `unknown` or `uses_stack`: the next place, with the stack changed to suit
  /// it, or `blocked`.
  Place take_special(Place place, const char* at);

private:
  struct Letter {
    /// Of the whole character; the stop symbol where the byte does not tell.
    Symbol symbol;
    /// Of the character that it starts; 0 for a continuation byte.
    std::uint16_t length;

    bool operator==(const Letter&) const = default;
  };

  struct Crossing {
    Place next = Place::blocked;
    Recogniser::StackChange change;
  };

  [[nodiscard]] Letter letter_for(unsigned byte, const CharacterSymbols& symbols) const;
  /// The step to the new `meaning.row`, or why there is none.
  Cell advance(Meaning& meaning, char byte, Recogniser::StackChange& change) const;
  /// Fills in a cell, if the recogniser knows both steps. Else it is `blocked` this once.
  Crossing learn(Place place, const char* at);
  Place place_for(Meaning meaning);
  Place add_place(Meaning meaning);

  Recogniser& recogniser_;
  std::uint64_t generation_;
  std::vector<Letter> letters_;
  std::array<std::uint32_t, 256> first_columns_{};
  std::array<std::uint32_t, 256> second_columns_{};
  std::size_t place_size_ = 0;
  LargeVector<Place> cells_;
  PairMap places_;
  /// From the offset of a cell and the top frame to a number in `crossings_`.
  PairMap crossing_numbers_;
  std::vector<Crossing> crossings_;
  bool has_room_ = true;
};

} // namespace abnf
