#include <abnf/recognise/trace.hpp>

#include <algorithm>

namespace abnf {
namespace {

/// Indexes are made again when needed, so they are dropped past this size.
constexpr std::size_t max_index_bytes = std::size_t{32} << 20U;

} // namespace

TraceSetId TraceSets::intern(std::span<const Item> kernel, std::span<const Item> closure) {
  points_.clear();
  for (const Item& item : closure) {
    points_.push_back(item.point);
  }
  sort_and_dedupe(points_);
  arrivals_.clear();
  for (const Item& item : kernel) {
    if (std::binary_search(points_.begin(), points_.end(), item.point)) {
      arrivals_.push_back(item.point);
    }
  }
  sort_and_dedupe(arrivals_);
  arrivals_.emplace_back();
  arrivals_.insert(arrivals_.end(), points_.begin(), points_.end());
  return sets_.intern(arrivals_).id;
}

const TraceSets::Index& TraceSets::index(TraceSetId id) {
  indexes_.resize(sets_.size());
  if (!indexes_[index_of(id)].scans.empty()) {
    return indexes_[index_of(id)];
  }
  if (index_bytes_ > max_index_bytes + indexes_.size() * sizeof(Index)) {
    indexes_ = std::vector<Index>(sets_.size());
    index_bytes_ = 0;
  }
  Index& index = indexes_[index_of(id)];
  const std::span<const Point> set = sets_[id];
  const auto separator = std::find(set.begin(), set.end(), Point{});
  index.arrivals.assign(set.begin(), separator);
  for (const Point point : std::span(separator + 1, set.end())) {
    const Op op = program_.states[point.state].op;
    if (op == Op::call) {
      index.calls.push_back(point);
    } else if (op == Op::exit) {
      index.exits.push_back(point);
    } else {
      std::vector<Link>& links = op == Op::scan ? index.scans : index.moves;
      program_.for_each_edge(point, [&](const Edge&, Point to) { links.push_back({to, point}); });
    }
  }
  sort_and_dedupe(index.scans);
  sort_and_dedupe(index.moves);
  index_bytes_ += 2 * sizeof(Index) + (set.size() + index.moves.size()) * sizeof(Link);
  return index;
}

void TraceSets::clear() {
  sets_ = {};
  indexes_ = std::vector<Index>();
  index_bytes_ = 0;
}

} // namespace abnf
