#include <abnf/recognise/table_walk.hpp>

#include <abnf/recognise/byte_runs.hpp>

#include <bit>
#include <limits>

namespace abnf {
namespace {

constexpr std::uint64_t never = std::numeric_limits<std::uint64_t>::max();
/// Pairs are taken in blocks. Only after a block that stayed in one place is the rest of the run
/// crossed: a short run does not make up for the branch that is mispredicted with it.
constexpr std::ptrdiff_t pairs_in_block = 32;

/// Keeps the compiler from moving the work on `address` behind the look-up before it.
const char* computed_early(const char* address) {
#ifdef __GNUC__
  asm("" : "+r"(address));
#endif
  return address;
}

/// As in indentation. This depends on the input alone, so a wrong guess about it is found out while
/// the look-ups before it are still under way.
bool starts_with_eight_alike(const char* at) {
  std::uint64_t word = 0;
  std::memcpy(&word, at, sizeof word);
  return word == std::rotl(word, 8);
}

template <class Runs>
class Walker {
  using Place = PairTable::Place;

public:
  Walker(Recogniser& recogniser, const CharacterSymbols& symbols, std::string_view bytes)
      : recogniser_(recogniser), symbols_(symbols), cells_(recogniser.cells()),
        runs_(cells_ + recogniser.run_column()), begin_(bytes.data()), end_(begin_ + bytes.size()),
        at_(begin_), row_(index_of(recogniser.row())) {}

  std::size_t walk(PairTable* pairs) && {
    if (pairs == nullptr) {
      take_singles();
    } else {
      // What blocks a pair may be its second byte.
      do {
        take_pairs(*pairs);
      } while (take_one() && take_one());
    }
    recogniser_.move_to(id_at<Row>(row_));
    return static_cast<std::size_t>(at_ - begin_);
  }

private:
  [[nodiscard]] const char* end_of_run(std::size_t row, const char* from) const {
    return Runs::skip(reinterpret_cast<const unsigned char*>(runs_ + row), from, end_);
  }

  void take_singles() {
    while (at_ < end_) {
      const Cell cell = (cells_ + symbols_.of_byte(*at_))[row_];
      if (cell == Cell::step(id_at<Row>(row_))) {
        at_ = end_of_run(row_, at_ + 1);
      } else if (cell.is_step()) [[likely]] {
        row_ = index_of(cell.row());
        ++at_;
      } else if (!take_one()) {
        return;
      }
    }
  }

  /// One character, with the pop before it and the push after it.
  bool take_one() {
    if (at_ == end_) {
      return false;
    }
    const CharacterSymbol next = symbols_.first_of({at_, static_cast<std::size_t>(end_ - at_)});
    // The start of UTF-16 has to be seen by the caller.
    if (next.status != Decoded::Status::valid || symbols_.needs_first_bytes()) {
      return false;
    }
    Recogniser::StackChange change;
    const Cell cell = recogniser_.recall_step(id_at<Row>(row_), next.symbol, change);
    if (!cell.is_step() || !recogniser_.change_stack(change)) {
      return false;
    }
    row_ = index_of(cell.row());
    at_ += next.length;
    return true;
  }

  void take_pairs(PairTable& pairs) {
    std::size_t place = index_of(pairs.place_of(id_at<Row>(row_)));
    if (id_at<Place>(place) == Place::blocked) {
      return;
    }
    const char* const base = pairs.base();
    const auto cell = [&] {
      Place next{};
      std::memcpy(&next, computed_early(base + pairs.column(at_)) + place, sizeof next);
      return next;
    };
    const auto step = [&] {
      Place next = cell();
      if (next <= Place::uses_stack) [[unlikely]] {
        next = next == Place::blocked ? next : pairs.take_special(id_at<Place>(place), at_);
        if (next == Place::blocked) {
          return false;
        }
      }
      place = index_of(next);
      at_ += 2;
      return true;
    };
    bool goes_on = true;
    while (goes_on && end_ - at_ >= 2 * pairs_in_block) {
      const std::size_t first = place;
      std::size_t changes = 0;
#pragma GCC unroll 2
      for (std::ptrdiff_t count = 0; goes_on && count < pairs_in_block; count += 4) {
        if (starts_with_eight_alike(at_) && index_of(cell()) == place) {
          at_ += 8;
          continue;
        }
#pragma GCC unroll 4
        for (int pair = 0; goes_on && pair < 4; ++pair) {
          goes_on = step();
        }
        changes |= place ^ first;
      }
      if (goes_on && changes == 0) [[unlikely]] {
        const PairTable::Meaning meaning = pairs.meaning_of(id_at<Place>(place));
        at_ = meaning.taken == 0 ? end_of_run(index_of(meaning.row), at_) : at_;
      }
    }
    while (goes_on && end_ - at_ >= 2) {
      goes_on = step();
    }
    const PairTable::Meaning meaning = pairs.meaning_of(id_at<Place>(place));
    row_ = index_of(meaning.row);
    at_ -= meaning.taken;
  }

  Recogniser& recogniser_;
  const CharacterSymbols& symbols_;
  const Cell* cells_;
  const Cell* runs_;
  const char* begin_;
  const char* end_;
  const char* at_;
  /// As wide as an address, so that nothing stands between one look-up and the next.
  std::size_t row_;
};

template <class Runs>
[[gnu::flatten]] std::size_t walk(Recogniser& recogniser, const CharacterSymbols& symbols,
                                  PairTable* pairs, std::string_view bytes) {
  return Walker<Runs>(recogniser, symbols, bytes).walk(pairs);
}

TableWalk::Loop loop_for(RunSkipping wanted) {
  return visit_runs(wanted, []<class Runs>(Runs) -> TableWalk::Loop {
    return &Runs::template compiled<&walk<Runs>>;
  });
}

} // namespace

TableWalk::TableWalk(Recogniser& recogniser, const CharacterSymbols& symbols, CacheOptions options,
                     Budget& budget)
    : recogniser_(recogniser), symbols_(symbols), memory_(budget), loop_(loop_for(options.runs)),
      pair_table_size_(static_cast<std::size_t>(
          std::min<std::uint64_t>(options.size, budget.max_memory() / 4) / 4)),
      pairs_after_(pair_table_size_ == 0 || symbols.needs_first_bytes() ? never
                                                                        : options.pairs_after) {}

void TableWalk::choose_table() {
  if (!pairs_) {
    memory_.set(pair_table_size_);
    pairs_.emplace(recogniser_, symbols_, pair_table_size_);
  } else if (!pairs_->has_room() || !pairs_->is_current()) {
    // Trying again only after much more input keeps what a useless table costs small.
    constexpr std::uint64_t patience = 16;
    pairs_.reset();
    memory_.set(0);
    pairs_after_ = patience * walked_;
  }
}

} // namespace abnf
