#include <abnf/convert/recursion.hpp>

#include <algorithm>
#include <set>

namespace abnf {
namespace {

/// For the left side, a term is `symbol beside | rest`, and `rest` does not begin with the symbol.
struct Split {
  TermId beside = Terms::nothing;
  TermId rest = Terms::nothing;
};

class Splitter {
public:
  Splitter(Terms& terms, SymbolId symbol, Side side)
      : terms_(terms), call_(terms.call(symbol)), side_(side) {}

  Split split(TermId id) {
    if (id == call_ || !terms_[id].has_call) {
      return id == call_ ? Split{Terms::empty, Terms::nothing} : Split{Terms::nothing, id};
    }
    if (const auto known = done_.find(id); known != done_.end()) {
      return known->second;
    }
    const Split found = work_out(terms_[id]);
    return done_[id] = found.beside == Terms::nothing ? Split{Terms::nothing, id} : found;
  }

private:
  TermId joined(TermId edge, TermId inner) {
    return terms_.sequence(side_ == Side::left ? TermList{edge, inner} : TermList{inner, edge});
  }

  Split split_sequence(const TermList& parts) {
    const auto at = [&](std::size_t index) {
      return parts[side_ == Side::left ? index : parts.size() - 1 - index];
    };
    // The parts that can be at the edge, up to the last that has the symbol there.
    std::size_t count = 0;
    for (std::size_t index = 0;
         index < parts.size() && (index == 0 || terms_[at(index - 1)].is_nullable); ++index) {
      count = split(at(index)).beside == Terms::nothing ? count : index + 1;
    }
    TermList besides;
    TermList rests;
    for (std::size_t index = 0; index < count; ++index) {
      const auto taken = static_cast<std::ptrdiff_t>(index) + 1;
      const TermId inner =
          terms_.sequence(side_ == Side::left ? TermList(parts.begin() + taken, parts.end())
                                              : TermList(parts.begin(), parts.end() - taken));
      const Split edge = split(at(index));
      besides.push_back(joined(edge.beside, inner));
      rests.push_back(joined(index + 1 == count ? edge.rest : terms_.nonempty(edge.rest), inner));
    }
    return {terms_.choice(besides), terms_.choice(rests)};
  }

  Split work_out(const Term& term) {
    if (term.kind == TermKind::sequence) {
      return split_sequence(term.parts);
    }
    if (term.kind == TermKind::choice) {
      TermList besides;
      TermList rests;
      for (const TermId part : term.parts) {
        besides.push_back(split(part).beside);
        rests.push_back(split(part).rest);
      }
      return {terms_.choice(besides), terms_.choice(rests)};
    }
    if (term.kind != TermKind::repeat || split(term.parts.front()).beside == Terms::nothing) {
      return {};
    }
    const Split first = split(term.parts.front());
    const TermId others =
        terms_.repeat(term.parts.front(), std::max<std::uint64_t>(term.min, 1) - 1,
                      term.max == unbounded ? unbounded : term.max - 1);
    return {joined(first.beside, others),
            terms_.choice({joined(terms_.nonempty(first.rest), others),
                           term.is_nullable ? Terms::empty : Terms::nothing})};
  }

  Terms& terms_;
  TermId call_;
  Side side_;
  std::map<TermId, Split> done_;
};

bool calls(Terms& terms, TermId id, SymbolId symbol) {
  std::set<TermId> seen;
  for (TermList pending{id}; !pending.empty();) {
    const Term& term = terms[pending.back()];
    pending.pop_back();
    terms.budget().spend(1 + term.parts.size());
    if (term.kind == TermKind::call && term.symbol == symbol) {
      return true;
    }
    std::ranges::copy_if(term.parts, std::back_inserter(pending), [&](TermId part) {
      return terms[part].has_call && seen.insert(part).second;
    });
  }
  return false;
}

TermId without_edge_recursion(Terms& terms, SymbolId symbol) {
  const Split left = Splitter(terms, symbol, Side::left).split(terms.symbol(symbol).body);
  Splitter right(terms, symbol, Side::right);
  const auto [between, after] = right.split(left.beside);
  const auto [before, core] = right.split(left.rest);
  const TermId operand = terms.sequence({terms.star(before), core, terms.star(after)});
  return terms.sequence({operand, terms.star(terms.sequence({between, operand}))});
}

/// Those that some match of `id` has at that side.
std::set<TermId> edge_stars(Terms& terms, TermId id, Side side) {
  std::set<TermId> stars;
  std::set<TermId> seen;
  for (TermList pending{id}; !pending.empty();) {
    const TermId next = pending.back();
    pending.pop_back();
    const Term& term = terms[next];
    if (terms.is_star(next)) {
      stars.insert(next);
    } else if (term.kind == TermKind::sequence) {
      pending.push_back(side == Side::left ? term.parts.front() : term.parts.back());
    } else if (seen.insert(next).second) {
      pending.insert(pending.end(), term.parts.begin(), term.parts.end());
    }
  }
  return stars;
}

} // namespace

void drop_stars_at_calls(Terms& terms, SymbolId nesting) {
  TermId body = terms.symbol(nesting).body;
  const TermId call = terms.call(nesting);
  for (const Side side : {Side::left, Side::right}) {
    for (const TermId star : edge_stars(terms, body, side)) {
      const TermId padded =
          terms.sequence(side == Side::left ? TermList{star, call} : TermList{call, star});
      const auto absorbs = [&](TermId user) {
        return terms.substituted(user, {{nesting, padded}}) == user;
      };
      if (const TermId less = terms.without_star(body, star, side);
          !terms[star].has_call && absorbs(less) && absorbs(body)) {
        body = less;
        break;
      }
    }
  }
  terms.symbol(nesting).body = body;
}

std::vector<SymbolId> solve_recursion(Terms& terms, std::span<const SymbolId> group) {
  std::vector<SymbolId> open(group.begin(), group.end());
  for (std::size_t before = open.size() + 1; open.size() < before;) {
    before = open.size();
    std::erase_if(open, [&](SymbolId symbol) {
      const TermId solved = without_edge_recursion(terms, symbol);
      if (calls(terms, solved, symbol)) {
        return false;
      }
      terms.symbol(symbol).body = solved;
      for (const SymbolId other : group) {
        terms.symbol(other).body = terms.substituted(terms.symbol(other).body, {{symbol, solved}});
      }
      return true;
    });
  }
  for (const SymbolId symbol : open) {
    terms.symbol(symbol).body = without_edge_recursion(terms, symbol);
  }
  remove_left_recursion(terms, open);
  return open;
}

void remove_left_recursion(Terms& terms, std::span<const SymbolId> group) {
  for (std::size_t at = 0; at < group.size(); ++at) {
    TermId& body = terms.symbol(group[at]).body;
    for (const SymbolId earlier : group.first(at)) {
      const auto [after, rest] = Splitter(terms, earlier, Side::left).split(body);
      body = terms.choice({terms.sequence({terms.symbol(earlier).body, after}), rest});
    }
    const auto [after, rest] = Splitter(terms, group[at], Side::left).split(body);
    body = terms.sequence({rest, terms.star(after)});
  }
}

} // namespace abnf
