// The work list of an Earley step, in either direction.
#pragma once

#include <abnf/tables/program.hpp>
#include <abnf/text/interner.hpp>

namespace abnf {

/// A set of things with a `point`, in the order they came. Most states have one member at most,
/// which is found without hashing.
template <class T>
class ItemSet {
public:
  explicit ItemSet(const Program& program) : firsts_(program.states.size()) {}

  void insert(const T& item) {
    First& first = firsts_[item.point.state];
    if (first.generation != generation_) {
      first = {generation_, static_cast<std::uint32_t>(members_.size())};
      members_.push_back(item);
    } else if (members_[first.index] != item && others_.insert(item)) {
      members_.push_back(item);
    }
  }

  void clear() {
    members_.clear();
    others_.clear();
    if (++generation_ == 0) {
      std::fill(firsts_.begin(), firsts_.end(), First());
      generation_ = 1;
    }
  }

  [[nodiscard]] const std::vector<T>& members() const { return members_; }
  [[nodiscard]] std::size_t bytes() const { return members_.size() * sizeof(T) + others_.bytes(); }

private:
  struct First {
    std::uint32_t generation = 0;
    std::uint32_t index = 0;
  };

  IdVector<StateId, First> firsts_;
  std::vector<T> members_;
  WorkSet<T> others_;
  std::uint32_t generation_ = 1;
};

} // namespace abnf
