// Distinct types for distinct indices: an id is an `enum class` over `std::uint32_t`.
#pragma once

#include <abnf/text/assert.hpp>

#include <cstddef>
#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

namespace abnf {

template <class Id>
[[nodiscard]] constexpr std::uint32_t index_of(Id id) {
  return static_cast<std::uint32_t>(id);
}

template <class Id>
[[nodiscard]] constexpr Id id_at(std::size_t index) {
  return static_cast<Id>(static_cast<std::uint32_t>(index));
}

/// The id that stands for "none".
template <class Id>
inline constexpr Id no_id = static_cast<Id>(std::numeric_limits<std::uint32_t>::max());

/// The ids below a count, for a range-based `for`.
template <class Id>
class IdRange {
public:
  struct Iterator {
    std::size_t index;

    Id operator*() const { return id_at<Id>(index); }
    void operator++() { ++index; }
    bool operator==(const Iterator&) const = default;
  };

  explicit IdRange(std::size_t count) : count_(count) {}
  [[nodiscard]] Iterator begin() const { return {0}; }
  [[nodiscard]] Iterator end() const { return {count_}; }

private:
  std::size_t count_;
};

/// A vector that only `Id` can index.
template <class Id, class T>
class IdVector {
public:
  IdVector() = default;
  explicit IdVector(std::size_t size, const T& value = T()) : items_(size, value) {}

  decltype(auto) operator[](Id id) {
    ABNF_ASSERT(index_of(id) < size());
    return items_[index_of(id)];
  }
  decltype(auto) operator[](Id id) const {
    ABNF_ASSERT(index_of(id) < size());
    return items_[index_of(id)];
  }
  Id add(T item) {
    items_.push_back(std::move(item));
    return id_at<Id>(items_.size() - 1);
  }
  void clear() { items_.clear(); }
  void reserve(std::size_t size) { items_.reserve(size); }

  [[nodiscard]] std::size_t size() const { return items_.size(); }
  [[nodiscard]] bool empty() const { return items_.empty(); }
  [[nodiscard]] IdRange<Id> ids() const { return IdRange<Id>(size()); }
  [[nodiscard]] auto begin() { return items_.begin(); }
  [[nodiscard]] auto end() { return items_.end(); }
  [[nodiscard]] auto begin() const { return items_.begin(); }
  [[nodiscard]] auto end() const { return items_.end(); }

private:
  std::vector<T> items_;
};

} // namespace abnf
