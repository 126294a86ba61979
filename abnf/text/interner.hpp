// Flat hash tables for the engine's small keys. The standard ones allocate for each entry, which
// would be most of the cost of a cache miss.
#pragma once

#include <abnf/text/id_vector.hpp>
#include <abnf/text/large_vector.hpp>

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <span>
#include <type_traits>
#include <vector>

namespace abnf {

inline constexpr std::uint64_t hash_multiplier = 0x9E37'79B9'7F4A'7C15;

/// Hashes values that consist of 32-bit fields.
template <class T>
[[nodiscard]] std::uint32_t hash_of(std::span<const T> values) {
  static_assert(std::has_unique_object_representations_v<T> && sizeof(T) % 4 == 0);
  const std::span<const std::byte> bytes = std::as_bytes(values);
  std::uint64_t hash = bytes.size();
  for (std::size_t at = 0; at < bytes.size(); at += 4) {
    std::uint32_t word = 0;
    std::memcpy(&word, bytes.data() + at, 4);
    hash = ((hash << 23U | hash >> 41U) ^ word) * hash_multiplier;
  }
  return static_cast<std::uint32_t>(hash >> 32U);
}

/// Numbers distinct sequences from 0, in the order in which they first come.
template <class Id, class T>
class Interner {
public:
  struct Interned {
    Id id;
    bool is_new;
  };

  /// `values` must not point into this interner.
  Interned intern(std::span<const T> values) {
    if (2 * size() >= slots_.size()) {
      grow();
    }
    const std::uint32_t hash = hash_of(values);
    std::size_t at = hash & (slots_.size() - 1);
    for (; slots_[at].id != no_id<Id>; at = (at + 1) & (slots_.size() - 1)) {
      const std::span<const T> known = slots_[at].hash == hash ? (*this)[slots_[at].id] : values;
      if (slots_[at].hash == hash &&
          std::equal(known.begin(), known.end(), values.begin(), values.end())) {
        return {slots_[at].id, false};
      }
    }
    slots_[at] = {hash, id_at<Id>(size())};
    values_.insert(values_.end(), values.begin(), values.end());
    ends_.push_back(values_.size());
    return {slots_[at].id, true};
  }

  /// Valid until the next `intern`.
  [[nodiscard]] std::span<const T> operator[](Id id) const {
    ABNF_ASSERT(index_of(id) < size());
    return {values_.data() + ends_[index_of(id)], values_.data() + ends_[index_of(id) + 1]};
  }

  [[nodiscard]] std::size_t size() const { return ends_.size() - 1; }
  [[nodiscard]] std::size_t bytes() const {
    return values_.size() * sizeof(T) + (ends_.size() + slots_.size()) * 8;
  }

  void clear() {
    values_.clear();
    ends_.resize(1);
    slots_.clear();
  }

private:
  struct Slot {
    std::uint32_t hash = 0;
    Id id = no_id<Id>;
  };

  void grow() {
    if (slots_.empty()) {
      slots_.resize(16);
      return;
    }
    LargeVector<Slot> larger(2 * slots_.size());
    for (const Slot slot : slots_) {
      if (slot.id != no_id<Id>) {
        std::size_t at = slot.hash & (larger.size() - 1);
        while (larger[at].id != no_id<Id>) {
          at = (at + 1) & (larger.size() - 1);
        }
        larger[at] = slot;
      }
    }
    slots_ = std::move(larger);
  }

  LargeVector<T> values_;
  LargeVector<std::size_t> ends_{0};
  LargeVector<Slot> slots_;
};

/// A set that is emptied in constant time, and that keeps its members in the order they came.
template <class T>
class WorkSet {
public:
  /// False if `value` was there already.
  bool insert(const T& value) {
    if (2 * members_.size() >= slots_.size()) {
      slots_.assign(std::max<std::size_t>(64, 4 * slots_.size()), {});
      for (std::size_t index = 0; index < members_.size(); ++index) {
        slot_for(members_[index]) = {generation_, static_cast<std::uint32_t>(index)};
      }
    }
    Slot& slot = slot_for(value);
    if (slot.generation == generation_) {
      return false;
    }
    slot = {generation_, static_cast<std::uint32_t>(members_.size())};
    members_.push_back(value);
    return true;
  }

  [[nodiscard]] bool contains(const T& value) {
    return !members_.empty() && slot_for(value).generation == generation_;
  }

  void clear() {
    members_.clear();
    if (++generation_ == 0) {
      slots_.clear();
      generation_ = 1;
    }
  }

  [[nodiscard]] const std::vector<T>& members() const { return members_; }
  [[nodiscard]] std::size_t bytes() const { return members_.size() * (sizeof(T) + 32); }

private:
  struct Slot {
    std::uint32_t generation = 0;
    std::uint32_t index = 0;
  };

  Slot& slot_for(const T& value) {
    std::size_t at = hash_of(std::span<const T>(&value, 1)) & (slots_.size() - 1);
    while (slots_[at].generation == generation_ && members_[slots_[at].index] != value) {
      at = (at + 1) & (slots_.size() - 1);
    }
    return slots_[at];
  }

  std::vector<T> members_;
  LargeVector<Slot> slots_;
  std::uint32_t generation_ = 1;
};

/// A map from two 32-bit numbers to a third, and a note beside that.
class PairMap {
public:
  static constexpr std::uint32_t absent = 0xFFFF'FFFF;

  struct Slot {
    std::uint64_t key = 0;
    std::uint32_t value = absent;
    std::uint32_t note = 0;
  };

  [[nodiscard]] const Slot& slot(std::uint32_t first, std::uint32_t second) const {
    return slots_[slot_for(key_of(first, second))];
  }
  [[nodiscard]] std::uint32_t find(std::uint32_t first, std::uint32_t second) const {
    return slot(first, second).value;
  }

  /// The key must be new.
  void insert(std::uint32_t first, std::uint32_t second, std::uint32_t value,
              std::uint32_t note = 0) {
    ABNF_ASSERT(value != absent && find(first, second) == absent);
    // A collision is a mispredicted branch, so a table is kept sparse while that is cheap.
    constexpr std::size_t small = 1U << 15U;
    if ((slots_.size() < small ? 8 : 3) * ++size_ > slots_.size()) {
      LargeVector<Slot> old(2 * slots_.size());
      old.swap(slots_);
      mask_ = slots_.size() - 1;
      for (const Slot& slot : old) {
        if (slot.value != absent) {
          slots_[slot_for(slot.key)] = slot;
        }
      }
    }
    const std::uint64_t key = key_of(first, second);
    slots_[slot_for(key)] = {key, value, note};
  }

  [[nodiscard]] std::size_t bytes() const { return slots_.size() * sizeof(Slot); }

private:
  static std::uint64_t key_of(std::uint32_t first, std::uint32_t second) {
    return std::uint64_t{second} << 32U | first;
  }

  [[nodiscard]] std::size_t slot_for(std::uint64_t key) const {
    std::size_t at = (key * hash_multiplier >> 40U) & mask_;
    while (slots_[at].key != key && slots_[at].value != absent) {
      at = (at + 1) & mask_;
    }
    return at;
  }

  LargeVector<Slot> slots_ = LargeVector<Slot>(8);
  std::size_t mask_ = 7;
  std::size_t size_ = 0;
};

template <class T>
void sort_and_dedupe(std::vector<T>& values) {
  if (!std::is_sorted(values.begin(), values.end())) {
    std::sort(values.begin(), values.end());
  }
  values.erase(std::unique(values.begin(), values.end()), values.end());
}

} // namespace abnf
