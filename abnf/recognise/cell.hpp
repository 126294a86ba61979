// The entries of the recogniser's table. A row is laid out as
//
//     | a cell for each symbol | label | set | run |
//
// The label doubles as the column of the *stop symbol*, so it is never a step: a loop that walks
// the table needs one test for every reason to stop.
#pragma once

#include <abnf/text/id_vector.hpp>

namespace abnf {

/// A column of the table: a character class, or a kind of token.
using Symbol = std::uint32_t;

/// Where a row begins in the table, so that a step needs no multiplication.
enum class Row : std::uint32_t {};
enum class PushId : std::uint32_t {};

class Cell {
public:
  /// Every row begins below this.
  static constexpr std::uint32_t row_limit = 1U << 31U;

  /// The step has not been worked out.
  [[nodiscard]] static constexpr Cell unknown() { return Cell(row_limit); }
  /// No item can take the symbol.
  [[nodiscard]] static constexpr Cell dead() { return Cell(row_limit + 1); }
  /// The step depends on the top frame, which has to be put back first.
  [[nodiscard]] static constexpr Cell needs_pop() { return Cell(row_limit + 2); }
  [[nodiscard]] static constexpr Cell step(Row next) {
    ABNF_ASSERT(index_of(next) < row_limit);
    return Cell(index_of(next));
  }
  /// A step that also pushes a frame.
  [[nodiscard]] static constexpr Cell push(PushId id) { return note(index_of(id)); }
  /// For the columns after the symbols.
  [[nodiscard]] static constexpr Cell note(std::uint32_t number) {
    ABNF_ASSERT(number < row_limit - (first_numbered - row_limit));
    return Cell(first_numbered + number);
  }
  /// Four bytes of a run's `ByteSet` that have no member.
  [[nodiscard]] static constexpr Cell no_bytes() { return Cell(0); }

  [[nodiscard]] constexpr bool is_step() const { return bits_ < row_limit; }
  [[nodiscard]] constexpr bool is_push() const { return bits_ >= first_numbered; }
  [[nodiscard]] constexpr Row row() const {
    ABNF_ASSERT(is_step());
    return Row{bits_};
  }
  [[nodiscard]] constexpr PushId push_id() const { return PushId{number()}; }
  [[nodiscard]] constexpr std::uint32_t number() const {
    ABNF_ASSERT(bits_ >= first_numbered);
    return bits_ - first_numbered;
  }

  constexpr bool operator==(const Cell&) const = default;

private:
  static constexpr std::uint32_t first_numbered = row_limit + 3;

  explicit constexpr Cell(std::uint32_t bits) : bits_(bits) {}

  std::uint32_t bits_;
};

} // namespace abnf
