// From the offsets of a text that was made out of pieces of another, back to the other's.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

namespace abnf {

class OffsetMap {
public:
  /// What follows `offset` came from `origin`. Neither may be below that of the last call.
  void add(std::size_t offset, std::size_t origin) {
    if (anchors_.empty() || anchors_.back().origin + (offset - anchors_.back().offset) != origin) {
      anchors_.push_back({offset, origin});
    }
  }

  [[nodiscard]] std::size_t origin_of(std::size_t offset) const {
    const auto next = std::ranges::upper_bound(anchors_, offset, {}, &Anchor::offset);
    if (next == anchors_.begin()) {
      return 0;
    }
    const std::size_t origin = (next - 1)->origin + (offset - (next - 1)->offset);
    return next == anchors_.end() ? origin : std::min(origin, next->origin);
  }

private:
  struct Anchor {
    std::size_t offset;
    std::size_t origin;
  };

  std::vector<Anchor> anchors_;
};

} // namespace abnf
