// How a choice is simplified: sets are merged, and so are counts that meet, and what options begin
// or end with is written once.
#include <abnf/convert/terms.hpp>

#include <algorithm>
#include <set>

namespace abnf {
namespace {

/// A shorter ending saves less than its group costs.
constexpr std::uint64_t least_saving = 5;

} // namespace

void Terms::merge_sets(TermList& options) {
  const auto is_set = [&](TermId option) { return (*this)[option].kind == TermKind::set; };
  if (std::ranges::count_if(options, is_set) < 2) {
    return;
  }
  std::vector<ValueRange> ranges;
  for (const TermId option : options) {
    ranges.insert(ranges.end(), (*this)[option].values.begin(), (*this)[option].values.end());
  }
  const auto first = std::ranges::find_if(options, is_set);
  *first = set(normalise(std::move(ranges)));
  options.erase(std::remove_if(first + 1, options.end(), is_set), options.end());
}

void Terms::merge_repeats(TermList& options) {
  struct Counts {
    std::size_t place;
    std::uint64_t min;
    std::uint64_t max;
  };
  std::map<TermId, Counts> by_base;
  TermList merged;
  for (const TermId option : options) {
    const Term& term = (*this)[option];
    const bool repeats = term.kind == TermKind::repeat;
    const TermId base = repeats ? term.parts.front() : option;
    const Counts own{merged.size(), repeats ? term.min : 1, repeats ? term.max : 1};
    const auto [known, is_new] = by_base.try_emplace(base, own);
    Counts& counts = known->second;
    if (is_new || std::max(own.min, counts.min) - 1 > std::min(own.max, counts.max)) {
      merged.push_back(option);
    } else {
      counts = {counts.place, std::min(own.min, counts.min), std::max(own.max, counts.max)};
      merged[counts.place] = repeat(base, counts.min, counts.max);
    }
  }
  options = std::move(merged);
}

/// All of `options` have one first factor on `side`.
TermId Terms::with_common_part_once(const TermList& options, Side side) {
  const auto oriented = [&](TermList parts) {
    if (side == Side::right) {
      std::ranges::reverse(parts);
    }
    return parts;
  };
  TermList common = oriented(factors(options.front()));
  for (const TermId option : options) {
    common.erase(std::ranges::mismatch(common, oriented(factors(option))).in1, common.end());
  }
  TermList rests;
  for (const TermId option : options) {
    const TermList parts = oriented(factors(option));
    rests.push_back(sequence(oriented({parts.begin() + std::ssize(common), parts.end()})));
  }
  common.push_back(choice(rests));
  return sequence(oriented(std::move(common)));
}

void Terms::factor_out(TermList& options, Side side) {
  std::map<TermId, std::size_t> places;
  std::vector<std::pair<TermId, TermList>> groups;
  for (const TermId option : options) {
    const Term& term = (*this)[option];
    const TermId edge = term.kind != TermKind::sequence ? option
                        : side == Side::left            ? term.parts.front()
                                                        : term.parts.back();
    const std::size_t place = places.try_emplace(edge, groups.size()).first->second;
    groups.resize(std::max(groups.size(), place + 1), {edge, {}});
    groups[place].second.push_back(option);
  }
  options.clear();
  for (const auto& [edge, group] : groups) {
    if (group.size() > 1 &&
        (side == Side::left || (*this)[edge].size * (group.size() - 1) >= least_saving)) {
      options.push_back(with_common_part_once(group, side));
    } else {
      options.insert(options.end(), group.begin(), group.end());
    }
  }
}

TermId Terms::choice(const TermList& parts) {
  TermList options;
  std::set<TermId> seen{nothing};
  bool may_be_empty = false;
  for (TermId part : parts) {
    if (const Term& term = (*this)[part]; term.kind == TermKind::repeat && term.min == 0) {
      may_be_empty = true;
      part =
          (*this)[term.parts.front()].is_nullable ? part : repeat(term.parts.front(), 1, term.max);
    }
    may_be_empty = may_be_empty || part == empty;
    for (const TermId option :
         (*this)[part].kind == TermKind::choice ? (*this)[part].parts : TermList{part}) {
      options.insert(options.end(), option != empty && seen.insert(option).second ? 1 : 0, option);
    }
  }
  if (style_ == Style::shortest && options.size() > 1) {
    merge_repeats(options);
    factor_out(options, Side::left);
    factor_out(options, Side::right);
  }
  merge_sets(options);
  const TermId whole = options.empty()       ? nothing
                       : options.size() == 1 ? options.front()
                                             : intern({TermKind::choice, std::move(options)});
  return may_be_empty ? option(whole) : whole;
}

} // namespace abnf
