#include <abnf/convert/paths.hpp>

#include <algorithm>
#include <array>
#include <unordered_set>

namespace abnf {
namespace {

constexpr std::uint64_t endless = std::uint64_t{1} << 31U;

} // namespace

Paths::Paths(Terms& terms) : terms_(terms), memory_(terms.budget()) {
  ids_.intern({});
  frames_.push_back({Terms::empty, 0, end});
}

std::uint64_t Paths::length_of(const Term& term, std::uint32_t done) {
  std::uint64_t length = term.kind == TermKind::set                                        ? 1
                         : term.kind == TermKind::choice || term.kind == TermKind::nothing ? endless
                                                                                           : 0;
  if (term.kind == TermKind::call) {
    return lengths_[terms_.symbol(term.symbol).body];
  }
  for (const TermId part :
       std::span(term.parts).subspan(term.kind == TermKind::sequence ? done : 0)) {
    length =
        term.kind == TermKind::choice ? std::min(length, lengths_[part]) : length + lengths_[part];
  }
  return std::min(term.kind == TermKind::repeat
                      ? length * (term.min - std::min<std::uint64_t>(term.min, done))
                      : length,
                  endless);
}

/// For those that are new. A call's body may come after it, so this goes round until nothing
/// shrinks.
void Paths::measure_terms() {
  const std::size_t known = lengths_.size();
  while (lengths_.size() < terms_.size()) {
    lengths_.add(endless);
  }
  for (bool has_shrunk = known < terms_.size(); std::exchange(has_shrunk, false);) {
    for (std::size_t index = known; index < terms_.size(); ++index) {
      const auto id = id_at<TermId>(index);
      const bool has_body = terms_[id].kind != TermKind::call ||
                            terms_.symbol(terms_[id].symbol).body != no_id<TermId>;
      const std::uint64_t length = has_body ? length_of(terms_[id], 0) : endless;
      has_shrunk = std::exchange(lengths_[id], length) != length || has_shrunk;
    }
  }
}

PathId Paths::push(TermId term, std::uint32_t done, PathId rest) {
  const auto [id, is_new] = ids_.intern(
      std::array{static_cast<std::uint32_t>(term), done, static_cast<std::uint32_t>(rest)});
  if (is_new) {
    measure_terms();
    const auto needed = static_cast<std::uint32_t>(
        terms_[term].kind == TermKind::repeat ? std::min<std::uint64_t>(done, terms_[term].min)
                                              : done);
    Frame& frame =
        frames_.emplace_back(Frame{term, done, rest, length_of(terms_[term], done) + shortest(rest),
                                   id, frames_[index_of(rest)].spent_rounds + done - needed});
    frame.shape = frame.spent_rounds == 0 ? id : push(term, needed, shape(rest));
  }
  return id;
}

bool Paths::covers(PathId wide, PathId narrow) const {
  if (shape(wide) != shape(narrow)) {
    return false;
  }
  for (; wide != narrow; wide = after(wide), narrow = after(narrow)) {
    if (frames_[index_of(wide)].done > frames_[index_of(narrow)].done) {
      return false;
    }
  }
  return true;
}

void Paths::unfold(const Frame& frame, std::vector<PathId>& next) {
  const Term& term = terms_[frame.term];
  if (term.kind == TermKind::sequence) {
    const bool is_last = frame.done + 1 == term.parts.size();
    next.push_back(push(term.parts[frame.done], 0,
                        is_last ? frame.rest : push(frame.term, frame.done + 1, frame.rest)));
  } else if (term.kind == TermKind::repeat) {
    const bool counts = term.max != unbounded || frame.done < term.min;
    const std::uint32_t done = frame.done + (counts ? 1 : 0);
    next.insert(next.end(), frame.done >= term.min ? 1 : 0, frame.rest);
    // Empty rounds would only use up the count.
    const TermId round = counts ? terms_.nonempty(term.parts.front()) : term.parts.front();
    next.push_back(
        push(round, 0, done == term.max ? frame.rest : push(frame.term, done, frame.rest)));
  } else if (term.kind == TermKind::call) {
    next.push_back(push(terms_.symbol(term.symbol).body, 0, frame.rest));
  } else {
    next.insert(next.end(), term.kind == TermKind::empty ? 1 : 0, frame.rest);
    for (const TermId part : term.parts) {
      next.push_back(push(part, 0, frame.rest));
    }
  }
}

const Paths::Heads& Paths::heads(PathId path) {
  std::optional<Heads>& known = frames_[index_of(path)].heads;
  if (known) {
    return *known;
  }
  Heads found;
  std::unordered_set<PathId> seen;
  for (std::vector<PathId> pending{path}; !pending.empty();) {
    const PathId next = pending.back();
    pending.pop_back();
    terms_.budget().spend(8);
    if (!seen.insert(next).second) {
      found.is_ambiguous = true;
    } else if (next == end || terms_[frames_[index_of(next)].term].kind == TermKind::set) {
      found.paths.push_back(next);
    } else {
      unfold(frames_[index_of(next)], pending);
    }
  }
  std::ranges::sort(found.paths);
  list_bytes_ += found.paths.size() * sizeof(PathId);
  memory_.set(list_bytes_ + ids_.bytes() + states_.bytes() + frames_.size() * sizeof(Frame));
  return known.emplace(std::move(found));
}

StateSetId Paths::state_of(std::span<const PathId> paths) {
  std::vector<PathId> all;
  for (const PathId path : paths) {
    const std::vector<PathId>& more = heads(path).paths;
    all.insert(all.end(), more.begin(), more.end());
  }
  terms_.budget().spend(4 + 2 * all.size());
  std::ranges::sort(all, {}, [&](PathId path) {
    return std::tuple(shape(path), frames_[index_of(path)].spent_rounds, path);
  });
  std::vector<PathId> kept;
  for (std::size_t at = 0, widest = 0; at < all.size(); ++at) {
    widest = shape(all[at]) == shape(all[widest]) ? widest : at;
    kept.insert(kept.end(),
                at == widest || (all[at] != all[at - 1] && !covers(all[widest], all[at])) ? 1 : 0,
                all[at]);
  }
  return states_.intern(kept).id;
}

bool Paths::holds(StateSetId state, PathId head) const {
  return std::ranges::any_of(std::ranges::equal_range(states_[state], shape(head), {},
                                                      [&](PathId path) { return shape(path); }),
                             [&](PathId held) { return covers(held, head); });
}

const std::vector<Paths::Step>& Paths::steps(StateSetId state) {
  if (const auto known = steps_.find(state); known != steps_.end()) {
    return known->second;
  }
  // Heads with one set go together.
  std::map<TermId, std::vector<PathId>> by_set;
  for (const PathId head : states_[state]) {
    if (head != end) {
      by_set[frames_[index_of(head)].term].push_back(after(head));
    }
  }
  std::vector<Value> cuts;
  for (const auto& [set, rests] : by_set) {
    for (const ValueRange range : terms_[set].values) {
      cuts.insert(cuts.end(), {range.first, range.last + 1});
    }
  }
  sort_and_dedupe(cuts);
  std::vector<std::vector<TermId>> takers(cuts.size());
  for (const auto& [set, rests] : by_set) {
    for (const ValueRange range : terms_[set].values) {
      for (auto cut = std::ranges::lower_bound(cuts, range.first); *cut <= range.last; ++cut) {
        takers[static_cast<std::size_t>(cut - cuts.begin())].push_back(set);
        terms_.budget().spend(2);
      }
    }
  }
  std::map<std::vector<TermId>, std::vector<ValueRange>> classes;
  for (std::size_t at = 0; at < cuts.size(); ++at) {
    if (!takers[at].empty()) {
      classes[std::move(takers[at])].push_back({cuts[at], cuts[at + 1] - 1});
    }
  }
  std::vector<Step> made;
  for (auto& [sets, ranges] : classes) {
    std::vector<PathId> rests;
    std::ranges::for_each(sets, [&](TermId set) {
      rests.insert(rests.end(), by_set[set].begin(), by_set[set].end());
    });
    list_bytes_ += sizeof(Step) + ranges.size() * sizeof(ValueRange);
    made.push_back({normalise(std::move(ranges)), state_of(rests)});
  }
  return steps_[state] = std::move(made);
}

} // namespace abnf
