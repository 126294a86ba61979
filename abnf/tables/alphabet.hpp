// Values that no terminal tells apart form a class. The engine's tables have a column for each
// class, so that a grammar over all of Unicode has tables as narrow as one over ASCII.
#pragma once

#include <abnf/text/value_set.hpp>

#include <array>
#include <span>
#include <vector>

namespace abnf {

using CharClass = std::uint32_t;

class Alphabet {
public:
  /// Of the values that no terminal matches.
  static constexpr CharClass unmatched = 0;

  Alphabet() = default;
  /// The coarsest partition in which each of the `used` sets is a union of classes.
  Alphabet(const ValueSets& sets, std::span<const ValueSetId> used);

  [[nodiscard]] std::uint32_t size() const { return size_; }
  [[nodiscard]] CharClass class_of(Value value) const {
    return value < byte_classes_.size() ? byte_classes_[value] : classes_[interval_of(value)];
  }

  [[nodiscard]] bool is_one_interval(Value first, Value last) const {
    return interval_of(first) == interval_of(last);
  }

  /// Calls `visit` at least once with each class in `set`, which is one of the used sets.
  template <class Visit>
  void for_each_class(const ValueSet& set, const Visit& visit) const {
    for_each_interval(set, [&](std::size_t interval) { visit(classes_[interval]); });
  }

private:
  [[nodiscard]] std::size_t interval_of(Value value) const;

  template <class Visit>
  void for_each_interval(const ValueSet& set, const Visit& visit) const {
    for (const ValueRange range : set) {
      for (std::size_t interval = interval_of(range.first);
           interval < starts_.size() && starts_[interval] <= range.last; ++interval) {
        visit(interval);
      }
    }
  }

  /// The first value of each interval, and the interval's class.
  std::vector<Value> starts_;
  std::vector<CharClass> classes_;
  std::array<CharClass, 256> byte_classes_{};
  std::uint32_t size_ = 0;
};

} // namespace abnf
