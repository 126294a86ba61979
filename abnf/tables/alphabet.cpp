#include <abnf/tables/alphabet.hpp>
#include <abnf/text/failure.hpp>

#include <algorithm>
#include <limits>

namespace abnf {
namespace {

/// Intervals times sets. Unicode's identifier classes, written out, come to about a thousandth.
constexpr std::size_t max_partition_work = std::size_t{1} << 30U;

} // namespace

Alphabet::Alphabet(const ValueSets& sets, std::span<const ValueSetId> used) : starts_{0} {
  for (const ValueSetId id : used) {
    for (const ValueRange range : sets[id]) {
      starts_.push_back(range.first);
      starts_.push_back(range.last + 1);
    }
  }
  std::sort(starts_.begin(), starts_.end());
  starts_.erase(std::unique(starts_.begin(), starts_.end()), starts_.end());
  if (starts_.size() * used.size() > max_partition_work) {
    throw Failure(ErrorKind::limit, "the grammar has too many distinct terminal values");
  }

  // Each set moves its part of every class into a new class.
  struct Split {
    ValueSetId by = no_id<ValueSetId>;
    CharClass into = 0;
  };
  std::vector<Split> splits(1);
  classes_.assign(starts_.size(), unmatched);
  const auto renumber = [&] {
    constexpr CharClass unnumbered = std::numeric_limits<CharClass>::max();
    std::vector<CharClass> numbers(splits.size(), unnumbered);
    numbers[unmatched] = unmatched;
    size_ = 1;
    for (CharClass& member : classes_) {
      if (numbers[member] == unnumbered) {
        numbers[member] = size_++;
      }
      member = numbers[member];
    }
    splits.assign(size_, {});
  };
  for (const ValueSetId id : used) {
    for_each_interval(sets[id], [&](std::size_t interval) {
      const CharClass old = classes_[interval];
      if (splits[old].by != id) {
        splits[old] = {id, static_cast<CharClass>(splits.size())};
        splits.emplace_back();
      }
      classes_[interval] = splits[old].into;
    });
    if (splits.size() > 4 * starts_.size()) {
      renumber();
    }
  }
  renumber();
  for (Value byte = 0; byte < byte_classes_.size(); ++byte) {
    byte_classes_[byte] = classes_[interval_of(byte)];
  }
}

std::size_t Alphabet::interval_of(Value value) const {
  // A binary search without branches, since the values of a text follow no pattern.
  std::size_t first = 0;
  for (std::size_t count = starts_.size(); count > 1; count -= count / 2) {
    first += starts_[first + count / 2] <= value ? count / 2 : 0;
  }
  return first;
}

} // namespace abnf
