// How a sequence is simplified. Neighbours that repeat one thing are joined, and a star that is
// next to another of its kind is dropped, also from inside choices and options:
//
//     x x*  ->  x+            w* (w* a | b)  ->  w* (a | b)            w* a? w*  ->  w* (a w*)?
#include <abnf/convert/terms.hpp>

#include <algorithm>

namespace abnf {
namespace {

/// A longer sequence stays one part, so that rules which double do not double the list.
constexpr std::size_t max_spliced_parts = 200;
constexpr std::uint64_t max_joined_count = 0xFFFF'FFFE;

Side opposite(Side side) {
  return side == Side::left ? Side::right : Side::left;
}

} // namespace

void Terms::append_factor(TermList& parts, TermId next) {
  const auto counted = [&](TermId id) {
    const Term& term = (*this)[id];
    return term.kind == TermKind::repeat ? std::tuple(term.parts.front(), term.min, term.max)
                                         : std::tuple(id, std::uint64_t{1}, std::uint64_t{1});
  };
  auto [base, min, max] = counted(next);
  const bool may_join =
      style_ == Style::shortest && !(*this)[next].has_capture && min < max_joined_count / 2;
  const auto add = [&](std::uint64_t more_min, std::uint64_t more_max, TermId part,
                       std::uint64_t old_min, std::uint64_t old_max) {
    const bool is_open = old_max == unbounded || more_max == unbounded;
    return repeat(part, old_min + more_min, is_open ? unbounded : old_max + more_max);
  };
  if (const TermList run = factors(base); may_join && base != next && run.size() > 1 &&
                                          parts.size() >= run.size() &&
                                          std::equal(run.rbegin(), run.rend(), parts.rbegin())) {
    parts.resize(parts.size() - run.size());
    return append_factor(parts, add(1, 1, base, min, max));
  }
  if (may_join && !parts.empty()) {
    const auto [last, last_min, last_max] = counted(parts.back());
    const bool is_doubled_letter = base == next && last == parts.back() && (*this)[base].size == 1;
    const auto is_small = [](std::uint64_t count) {
      return count == unbounded || count < max_joined_count / 2;
    };
    if (last == base && !is_doubled_letter && is_small(last_min) && is_small(last_max) &&
        is_small(max)) {
      parts.pop_back();
      return append_factor(parts, add(last_min, last_max, base, min, max));
    }
  }
  parts.push_back(next);
}

/// The star that every match of `id` has on `side`, or `nothing`. Where it is empty, that is
/// `beyond`.
TermId Terms::star_at(TermId id, Side side, TermId beyond) {
  const Term& term = (*this)[id];
  if (term.parts.empty() || term.kind == TermKind::capture) {
    return nothing;
  }
  const auto [known, is_new] = star_at_.try_emplace({id, beyond, side}, nothing);
  if (!is_new) {
    return known->second;
  }
  TermId found = beyond;
  if (term.kind == TermKind::sequence) {
    for (std::size_t at = 0; at < term.parts.size(); ++at) {
      found =
          star_at(term.parts[side == Side::left ? term.parts.size() - 1 - at : at], side, found);
    }
  } else if (term.kind == TermKind::choice) {
    found = star_at(term.parts.front(), side, beyond);
    const auto agrees = [&](TermId part) { return star_at(part, side, beyond) == found; };
    found = std::ranges::all_of(term.parts, agrees) ? found : nothing;
  } else {
    const TermId inner = star_at(term.parts.front(), side, nothing);
    found = inner != nothing && (term.min > 0 || inner == beyond) ? inner
            : is_star(id)                                         ? id
                                                                  : nothing;
  }
  return known->second = found;
}

TermId Terms::without_star(TermId id, TermId star, Side side) {
  const Term& term = (*this)[id];
  if (id == star || star == nothing || term.parts.empty() || term.kind == TermKind::capture) {
    return id == star ? empty : id;
  }
  if (const auto known = without_star_.find({id, star, side}); known != without_star_.end()) {
    return known->second;
  }
  TermList parts = term.parts;
  if (term.kind == TermKind::sequence) {
    TermId& edge = side == Side::left ? parts.front() : parts.back();
    edge = without_star(edge, star, side);
  } else if (term.kind == TermKind::choice || term.max == 1) {
    for (TermId& part : parts) {
      part = without_star(part, star, side);
    }
  } else if (const TermId less = without_star(parts.front(), star, side);
             star_at(less, opposite(side), nothing) == star) {
    // Each round is the next one's neighbour.
    parts.front() = less;
  }
  return without_star_[{id, star, side}] = with_parts(id, parts);
}

void Terms::drop_doubled_stars(TermList& parts) {
  for (std::size_t at = 0; at + 2 < parts.size(); ++at) {
    if (const Term& middle = (*this)[parts[at + 1]];
        is_star(parts[at]) && parts[at] == parts[at + 2] && middle.kind == TermKind::repeat &&
        middle.min == 0) {
      parts[at + 1] = option(sequence({repeat(middle.parts.front(), 1, middle.max), parts[at]}));
      parts[at + 2] = empty;
    }
  }
  for (const Side side : {Side::right, Side::left}) {
    TermId beyond = nothing;
    for (std::size_t at = 0; at < parts.size(); ++at) {
      TermId& part = parts[side == Side::right ? parts.size() - 1 - at : at];
      part = without_star(part, beyond, side);
      beyond = part == empty ? beyond : star_at(part, opposite(side), beyond);
    }
  }
}

/// `(a b)* a` is `a (b a)*`, in which a backtracking engine does not match the last `a` twice. That
/// matters where `a` nests, since the work would double at each level.
void Terms::rotate_loops(TermList& parts) {
  for (std::size_t at = 0; at + 1 < parts.size(); ++at) {
    if (!is_star(parts[at]) || !(*this)[parts[at]].has_call) {
      continue;
    }
    if (TermList round = factors((*this)[parts[at]].parts.front());
        round.size() > 1 && round.front() == parts[at + 1]) {
      std::ranges::rotate(round, round.begin() + 1);
      parts[at] = std::exchange(parts[at + 1], star(sequence(round)));
    }
  }
}

TermId Terms::sequence(const TermList& parts) {
  TermList flat;
  for (const TermId part : parts) {
    const Term& term = (*this)[part];
    if (part == nothing) {
      return nothing;
    }
    for (const TermId factor :
         term.parts.size() <= max_spliced_parts ? factors(part) : TermList{part}) {
      if (factor != empty) {
        append_factor(flat, factor);
      }
    }
  }
  if (style_ == Style::shortest && flat.size() > 1) {
    TermList fewer = flat;
    drop_doubled_stars(fewer);
    if (fewer != flat) {
      return sequence(fewer);
    }
    rotate_loops(flat);
  }
  return flat.empty()       ? empty
         : flat.size() == 1 ? flat.front()
                            : intern({TermKind::sequence, std::move(flat)});
}

} // namespace abnf
