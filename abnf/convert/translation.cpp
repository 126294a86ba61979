#include <abnf/convert/translation.hpp>

#include <abnf/convert/recursion.hpp>
#include <abnf/text/failure.hpp>
#include <abnf/text/unicode.hpp>

#include <algorithm>
#include <set>

namespace abnf {
namespace {

/// As in the engine, whose counts have 32 bits.
constexpr std::uint64_t max_count = 0xFFFF'FFFF;

} // namespace

ExprFlags live_exprs(const RuleGraph& graph) {
  ExprFlags live(graph.exprs.size(), true);
  for (std::size_t index = graph.exprs.size(); index-- > 0;) {
    const auto id = id_at<ExprId>(index);
    const Expr& expr = graph.exprs[id];
    for (const ExprId child : expr.children) {
      live[child] = live[id] && !(expr.kind == ExprKind::repetition && expr.max == 0);
    }
  }
  return live;
}

Digraph live_references(const RuleGraph& graph) {
  const ExprFlags live = live_exprs(graph);
  Digraph arcs{graph.rules.size(), {}};
  for (const ExprId id : graph.exprs.ids()) {
    if (const Expr& expr = graph.exprs[id]; live[id] && expr.kind == ExprKind::reference) {
      arcs.arcs.push_back({static_cast<Vertex>(expr.owner), static_cast<Vertex>(expr.rule)});
    }
  }
  return arcs;
}

Translation::Translation(const RuleGraph& graph, Terms& terms, TranslationOptions options)
    : graph_(graph), terms_(terms), options_(std::move(options)), nullable_(nullable_exprs(graph)),
      uses_(graph.rules.size()), values_(graph.rules.size(), no_id<TermId>),
      symbols_(graph.rules.size(), no_id<SymbolId>) {
  const auto is_in_domain = [&](char32_t value) {
    return !clip(value, value, options_.domain).empty();
  };
  matchable_ = derives_only(graph, [&](const Expr& leaf) {
    return leaf.kind == ExprKind::range    ? !clip(leaf.min, leaf.max, options_.domain).empty()
           : leaf.kind == ExprKind::string ? std::ranges::all_of(leaf.text, is_in_domain)
                                           : leaf.min >= first_placeholder;
  });
  const Digraph references = live_references(graph);
  for (const auto [from, to] : references.arcs) {
    uses_[id_at<RuleId>(from)].push_back(id_at<RuleId>(to));
  }
  Components components = strong_components(references);
  component_ = std::move(components.component);
  on_cycle_ = std::move(components.on_cycle);
}

TermId Translation::term_of(RuleId rule) {
  // In the order in which they are found, so that a recursion's way in is first.
  std::map<std::uint32_t, std::vector<RuleId>> missing;
  std::set<RuleId> seen{rule};
  for (std::deque<RuleId> pending{rule}; !pending.empty(); pending.pop_front()) {
    if (const RuleId next = pending.front(); values_[next] == no_id<TermId>) {
      missing[component_[index_of(next)]].push_back(next);
      std::ranges::copy_if(uses_[next], std::back_inserter(pending),
                           [&](RuleId used) { return seen.insert(used).second; });
    }
  }
  for (const auto& [component, rules] : missing) {
    try {
      translate_component(rules);
    } catch (const Failure&) {
      std::ranges::for_each(rules, [&](RuleId failed) { values_[failed] = no_id<TermId>; });
      throw;
    }
  }
  return values_[rule];
}

void Translation::translate_component(std::span<const RuleId> rules) {
  const auto body_of = [&](RuleId rule) { return graph_.rules[rule].body; };
  if (!options_.keeps_rules && !on_cycle_[index_of(rules.front())]) {
    values_[rules.front()] = translate(body_of(rules.front()));
  } else {
    for (const RuleId rule : rules) {
      const bool is_nullable = nullable_[body_of(rule)];
      symbols_[rule] = terms_.add_symbol(
          {graph_.rules[rule].name, rule, is_nullable && options_.has_nullable_calls});
      const TermId call = terms_.call(symbols_[rule]);
      values_[rule] = is_nullable && !options_.keeps_rules ? terms_.option(call)
                      : matchable_[body_of(rule)]          ? call
                                                           : Terms::nothing;
    }
    for (const RuleId rule : rules) {
      const TermId body = translate(body_of(rule));
      terms_.symbol(symbols_[rule]).body = options_.keeps_rules ? body : terms_.nonempty(body);
    }
    if (!options_.keeps_rules) {
      solve(rules);
    }
  }
  for (const RuleId rule : rules) {
    if (std::ranges::count(options_.captured, rule) > 0) {
      values_[rule] =
          terms_.capture(terms_.add_symbol({graph_.rules[rule].name, rule}), values_[rule]);
    }
  }
}

void Translation::solve(std::span<const RuleId> rules) {
  std::vector<SymbolId> group;
  std::transform(rules.rbegin(), rules.rend(), std::back_inserter(group),
                 [&](RuleId rule) { return symbols_[rule]; });
  const std::vector<SymbolId> nesting = solve_recursion(terms_, group);
  for (const RuleId rule : rules) {
    values_[rule] =
        terms_.substituted(values_[rule], {{symbols_[rule], terms_.symbol(symbols_[rule]).body}});
  }
  std::ranges::transform(nesting, std::back_inserter(nesting_rules_),
                         [&](SymbolId symbol) { return terms_.symbol(symbol).rule; });
  if (options_.depth && !nesting.empty()) {
    bound_nesting(rules, nesting);
  } else if (nesting.size() == 1) {
    const TermId whole = terms_.symbol(nesting.front()).body;
    drop_stars_at_calls(terms_, nesting.front());
    for (const RuleId rule : rules) {
      if (symbols_[rule] != nesting.front() && terms_.symbol(nesting.front()).body != whole) {
        values_[rule] = terms_.substituted(values_[rule], {{nesting.front(), whole}});
      }
    }
  }
}

void Translation::bound_nesting(std::span<const RuleId> rules, std::span<const SymbolId> nesting) {
  std::vector<std::map<SymbolId, TermId>> levels(1);
  std::ranges::for_each(nesting, [&](SymbolId symbol) { levels.front()[symbol] = Terms::nothing; });
  while (levels.size() <= *options_.depth + 1) {
    std::map<SymbolId, TermId> deeper;
    for (const SymbolId symbol : nesting) {
      deeper[symbol] = terms_.substituted(terms_.symbol(symbol).body, levels.back());
    }
    levels.push_back(std::move(deeper));
  }
  // A rule that nests has had one level put in place already.
  for (const RuleId rule : rules) {
    const bool nests = std::ranges::count(nesting, symbols_[rule]) > 0;
    values_[rule] = terms_.substituted(values_[rule], levels[*options_.depth + (nests ? 0 : 1)]);
  }
}

void Translation::remove_left_recursion() {
  const Components components = strong_components(leading_digraph(graph_, nullable_));
  std::map<std::uint32_t, std::vector<SymbolId>> groups;
  for (const RuleId rule : graph_.rules.ids()) {
    if (components.on_cycle[index_of(rule)] && symbols_[rule] != no_id<SymbolId>) {
      groups[components.component[index_of(rule)]].push_back(symbols_[rule]);
    }
  }
  for (const auto& [component, wholes] : groups) {
    std::map<SymbolId, TermId> options;
    std::vector<SymbolId> group;
    for (const SymbolId whole : wholes) {
      const TermId call = terms_.nonempty(terms_.call(whole));
      group.push_back(terms_[call].symbol);
      options[whole] = terms_.symbol(whole).is_nullable ? terms_.option(call) : call;
    }
    for (std::size_t at = 0; at < group.size(); ++at) {
      const TermId body =
          terms_.nonempty(terms_.substituted(terms_.symbol(wholes[at]).body, options));
      terms_.symbol(wholes[at]).body = options[wholes[at]];
      terms_.symbol(group[at]).body = body;
    }
    abnf::remove_left_recursion(terms_, group);
  }
}

TermId Translation::utf8_range(Value first, Value last) {
  const auto halves = [&](Value end) {
    return terms_.choice({utf8_range(first, end), utf8_range(end + 1, last)});
  };
  for (const Value longest : {0x7FU, 0x7FFU, 0xFFFFU}) {
    if (first <= longest && longest < last) {
      return halves(longest);
    }
  }
  // Each byte after the first that differs has to run through all its values.
  for (const Value low : {0x3FU, 0xFFFU, 0x3'FFFFU}) {
    if (last > 0x7F && (first & ~low) != (last & ~low) &&
        ((first & low) != 0 || (last & low) != low)) {
      return halves((first & low) != 0 ? first | low : (last & ~low) - 1);
    }
  }
  std::string from;
  std::string to;
  append_utf8(from, first);
  append_utf8(to, last);
  TermList bytes;
  for (std::size_t at = 0; at < from.size(); ++at) {
    bytes.push_back(
        terms_.set({{static_cast<unsigned char>(from[at]), static_cast<unsigned char>(to[at])}}));
  }
  return terms_.sequence(bytes);
}

TermId Translation::values(ValueSet set) {
  if (!options_.spells_utf8) {
    return terms_.set(std::move(set));
  }
  TermList options;
  std::ranges::transform(set, std::back_inserter(options),
                         [&](ValueRange range) { return utf8_range(range.first, range.last); });
  return terms_.choice(options);
}

TermId Translation::translate(ExprId id) {
  const Expr& expr = graph_.exprs[id];
  if (!matchable_[id] || (expr.kind == ExprKind::repetition && expr.max == 0)) {
    return matchable_[id] ? Terms::empty : Terms::nothing;
  }
  TermList parts;
  std::ranges::transform(expr.children, std::back_inserter(parts),
                         [&](ExprId child) { return translate(child); });
  switch (expr.kind) {
  case ExprKind::alternation:
    return terms_.choice(parts);
  case ExprKind::repetition:
    return terms_.repeat(parts.front(), std::min(expr.min, max_count),
                         expr.max >= max_count ? unbounded : expr.max);
  case ExprKind::reference:
    return values_[expr.rule];
  case ExprKind::range:
    return values(clip(expr.min, expr.max, options_.domain));
  case ExprKind::prose:
  case ExprKind::broken:
    return terms_.set({{static_cast<Value>(expr.min), static_cast<Value>(expr.min)}});
  default:
    for (const Value value : expr.text) {
      const Value other = expr.ignores_case && is_letter(value) ? value ^ 0x20U : value;
      parts.push_back(values(normalise({{value, value}, {other, other}})));
    }
    return terms_.sequence(parts);
  }
}

} // namespace abnf
