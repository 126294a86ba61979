#include <abnf/convert/terms.hpp>

#include <abnf/text/failure.hpp>

#include <algorithm>

namespace abnf {
namespace {

/// What works on terms recurses on them.
constexpr std::uint32_t max_depth = 600;
constexpr std::uint64_t max_size = std::uint64_t{1} << 40U;
constexpr std::uint64_t max_rounds = 16;
constexpr std::uint64_t max_count = 0xFFFF'FFFE;

/// Nothing where a count would be too large.
std::optional<std::uint64_t> product(std::uint64_t one, std::uint64_t other) {
  if (one == 0 || other == 0) {
    return 0;
  }
  if (one == unbounded || other == unbounded) {
    return unbounded;
  }
  return one <= max_count / other ? std::optional(one * other) : std::nullopt;
}

std::uint64_t own_size(const Term& term) {
  if (term.kind == TermKind::set) {
    const bool is_one = term.values.size() == 1 && term.values[0].first == term.values[0].last;
    return is_one ? 1 : 2 + 3 * term.values.size();
  }
  return term.kind == TermKind::sequence ? 0 : 3 + term.parts.size();
}

} // namespace

Terms::Terms(Style style, Budget& budget) : style_(style), budget_(budget), memory_(budget) {
  intern({TermKind::nothing});
  intern({TermKind::empty});
}

TermId Terms::intern(Term term) {
  std::vector<std::uint64_t> key{static_cast<std::uint64_t>(term.kind), term.min, term.max,
                                 index_of(term.symbol)};
  std::ranges::transform(term.parts, std::back_inserter(key),
                         [](TermId part) { return index_of(part); });
  for (const ValueRange range : term.values) {
    key.push_back(std::uint64_t{range.first} << 32U | range.last);
  }
  budget_.spend(8 + key.size());
  const auto [id, is_new] = ids_.intern(key);
  if (!is_new) {
    return id;
  }
  const auto is_nullable = [&](TermId part) { return (*this)[part].is_nullable; };
  term.has_call = term.kind == TermKind::call;
  term.has_capture = term.kind == TermKind::capture;
  term.is_nullable =
      term.has_call ? symbol(term.symbol).is_nullable
      : term.kind == TermKind::choice
          ? std::ranges::any_of(term.parts, is_nullable)
          : term.kind == TermKind::empty || (term.kind == TermKind::repeat && term.min == 0) ||
                (!term.parts.empty() && std::ranges::all_of(term.parts, is_nullable));
  term.size = own_size(term);
  for (const TermId part : term.parts) {
    const Term& inner = (*this)[part];
    term.has_call = term.has_call || inner.has_call;
    term.has_capture = term.has_capture || inner.has_capture;
    term.depth = std::max(term.depth, inner.depth + 1);
    term.size = std::min(term.size + inner.size, max_size);
    const std::uint64_t count = term.kind == TermKind::repeat ? std::min(term.max, max_rounds) : 1;
    term.rounds = std::max(term.rounds, std::min(count * inner.rounds, max_size));
  }
  const std::uint32_t depth = terms_.emplace_back(std::move(term)).depth;
  memory_.set(2 * ids_.bytes() + terms_.size() * sizeof(Term));
  if (depth > max_depth) {
    throw Failure(ErrorKind::limit,
                  "with its rules put in place, this passes the limit of 600 nested groups");
  }
  return id;
}

SymbolId Terms::add_symbol(Symbol symbol) {
  symbols_.push_back(std::move(symbol));
  return id_at<SymbolId>(symbols_.size() - 1);
}

TermId Terms::body_of(SymbolId id) {
  if (Symbol& known = symbol(id); known.body == no_id<TermId>) {
    known.body = nonempty(symbol(known.whole).body);
  }
  return symbol(id).body;
}

TermId Terms::set(ValueSet values) {
  return values.empty() ? nothing : intern({TermKind::set, {}, std::move(values)});
}

TermId Terms::call(SymbolId symbol) {
  return intern({.kind = TermKind::call, .symbol = symbol});
}

TermId Terms::capture(SymbolId name, TermId part) {
  return part == nothing ? nothing
                         : intern({.kind = TermKind::capture, .parts = {part}, .symbol = name});
}

bool Terms::is_star(TermId id) const {
  const Term& term = (*this)[id];
  return term.kind == TermKind::repeat && term.min == 0 && term.max == unbounded &&
         !term.has_capture;
}

/// What is left of `id` where a loop around it does the repeating.
TermId Terms::loop_body(TermId id) {
  const Term& term = (*this)[id];
  if (term.kind == TermKind::repeat && term.min <= 1) {
    return loop_body(term.parts.front());
  }
  if (term.kind != TermKind::choice && !(term.kind == TermKind::sequence && term.is_nullable)) {
    return id;
  }
  TermList options;
  std::ranges::transform(term.parts, std::back_inserter(options),
                         [&](TermId part) { return loop_body(part); });
  return choice(options);
}

TermId Terms::repeat(TermId part, std::uint64_t min, std::uint64_t max) {
  if (max == 0 || part == empty || part == nothing) {
    return part == nothing && min > 0 ? nothing : empty;
  }
  const bool is_nullable = (*this)[part].is_nullable;
  if (max == 1 && (min == 1 || is_nullable)) {
    return part;
  }
  min = is_nullable ? 0 : min;
  if (style_ == Style::shortest && max == unbounded && min <= 1) {
    part = loop_body(part);
  }
  if (const Term& inner = (*this)[part]; inner.kind == TermKind::repeat) {
    const auto least = product(min, inner.min);
    const auto most = product(max, inner.max);
    // The counts that `min` rounds reach have to meet those of one more round.
    const auto reached = product(min, inner.max);
    if (least && most && reached &&
        (min == max || *reached == unbounded || *least + inner.min <= *reached + 1)) {
      return repeat(inner.parts.front(), *least, *most);
    }
    if (min == 0 && max > 1 && most && (inner.max == unbounded || 2 * inner.min <= inner.max + 1)) {
      return option(repeat(part, 1, max));
    }
  }
  return intern({TermKind::repeat, {part}, {}, min, max});
}

TermList Terms::factors(TermId id) const {
  return (*this)[id].kind == TermKind::sequence ? (*this)[id].parts : TermList{id};
}

TermId Terms::with_parts(TermId id, const TermList& parts) {
  const Term& term = (*this)[id];
  if (parts == term.parts) {
    return id;
  }
  switch (term.kind) {
  case TermKind::sequence:
    return sequence(parts);
  case TermKind::choice:
    return choice(parts);
  case TermKind::repeat:
    return repeat(parts.front(), term.min, term.max);
  default:
    return capture(term.symbol, parts.front());
  }
}

TermId Terms::rewritten(TermId id, const std::function<bool(const Term&)>& is_wanted,
                        const std::function<TermId(TermId)>& change) {
  std::map<TermId, TermId> done;
  const auto visit = [&](const auto& self, TermId old) -> TermId {
    if (!is_wanted((*this)[old])) {
      return old;
    }
    if (const auto known = done.find(old); known != done.end()) {
      return known->second;
    }
    TermList parts = (*this)[old].parts;
    for (TermId& part : parts) {
      part = self(self, part);
    }
    budget_.spend(8 + parts.size());
    return done[old] = change(with_parts(old, parts));
  };
  return visit(visit, id);
}

TermId Terms::substituted(TermId id, const std::map<SymbolId, TermId>& values) {
  std::map<TermId, TermId> done;
  const auto visit = [&](const auto& self, TermId old) -> TermId {
    const Term& term = (*this)[old];
    if (term.kind == TermKind::call || !term.has_call) {
      return term.has_call && values.contains(term.symbol) ? values.at(term.symbol) : old;
    }
    if (const auto known = done.find(old); known != done.end()) {
      return known->second;
    }
    TermList parts;
    std::ranges::transform(term.parts, std::back_inserter(parts),
                           [&](TermId part) { return self(self, part); });
    budget_.spend(8 + parts.size());
    return done[old] = with_parts(old, parts);
  };
  return visit(visit, id);
}

TermId Terms::nonempty(TermId id) {
  const Term& term = (*this)[id];
  if (!term.is_nullable || id == empty) {
    return id == empty ? nothing : id;
  }
  if (const auto known = nonempty_.find(id); known != nonempty_.end()) {
    return known->second;
  }
  TermList options;
  if (term.kind == TermKind::call) {
    Symbol& whole = symbol(term.symbol);
    whole.nonempty =
        add_symbol({.name = whole.name + "-nonempty", .rule = whole.rule, .whole = term.symbol});
    options.push_back(call(whole.nonempty));
  }
  for (auto part = term.parts.begin(); part != term.parts.end(); ++part) {
    TermList option{nonempty(*part)};
    if (term.kind == TermKind::sequence) {
      option.insert(option.end(), part + 1, term.parts.end());
    } else if (term.kind == TermKind::repeat) {
      option = {repeat(option.front(), 1, term.max)};
    } else if (term.kind == TermKind::capture) {
      option = {capture(term.symbol, option.front())};
    }
    options.push_back(sequence(option));
  }
  return nonempty_[id] = choice(options);
}

} // namespace abnf
