#include <abnf/graph/digraph.hpp>
#include <abnf/tables/plan.hpp>

#include <algorithm>

namespace abnf {
namespace {

/// A rule that is used in several places is inlined up to this many states and calls.
constexpr std::uint32_t max_inlined_states = 48;
constexpr std::uint32_t max_inlined_calls = 1;
/// Bounds the compiler's recursion along a chain of rules.
constexpr std::uint32_t max_inlined_depth = 100;
constexpr std::uint64_t max_unrolled_states = 256;
/// `1*x` becomes `x *x` up to this size, so that messages can tell the first `x` from the rest.
constexpr std::uint32_t max_peeled_states = 8;
/// Keeps a chain of rules that each add a value from making quadratically many ranges.
constexpr std::size_t max_merged_ranges = 2048;

std::uint32_t saturate(std::uint64_t count) {
  return static_cast<std::uint32_t>(std::min<std::uint64_t>(count, 1U << 30U));
}

std::uint64_t copies_of(const Expr& repetition) {
  return repetition.max == unbounded ? saturate(repetition.min) + 1U : saturate(repetition.max);
}

} // namespace

ExprFlags matchable_exprs(const RuleGraph& graph, const ProgramSpec& spec) {
  const auto in_domain = [&](char32_t value) {
    return value < 0x80 || !clip(value, value, spec.domain).empty();
  };
  return derives_only(graph, [&](const Expr& leaf) {
    if (leaf.kind == ExprKind::range) {
      return !clip(leaf.min, leaf.max, spec.domain).empty();
    }
    return leaf.kind == ExprKind::string &&
           std::all_of(leaf.text.begin(), leaf.text.end(), in_domain);
  });
}

Plan::Plan(const RuleGraph& graph, const ProgramSpec& spec, ValueSets& sets)
    : graph_(graph), spec_(spec), sets_(sets), nullable_(nullable_exprs(graph)),
      productive_(matchable_exprs(graph, spec)), continues_list_(graph.exprs.size(), false),
      is_shared_(graph.exprs.size(), false), cyclic_(cyclic_rules(graph, nullable_)),
      inlined_(graph.rules.size(), false), shapes_(graph.exprs.size()) {
  Digraph references{graph.rules.size(), {}};
  for (const Expr& expr : graph.exprs) {
    if (expr.kind == ExprKind::concatenation && spec.detail == Detail::rules) {
      find_lists(expr);
    }
  }
  for (const ExprId id : graph.exprs.ids()) {
    if (const Expr& expr = graph.exprs[id]; expr.kind == ExprKind::reference && !is_shared_[id]) {
      references.arcs.push_back({index_of(expr.owner), index_of(expr.rule)});
    }
  }
  std::vector<Vertex> roots;
  std::ranges::transform(spec.roots(), std::back_inserter(roots), index_of<RuleId>);
  RuleFlags is_longest(graph.rules.size(), false);
  for (const RuleId rule : graph.directives.longest) {
    is_longest[rule] = true;
  }
  const DepthFirstOrder order = depth_first_order(references, roots);

  std::vector<bool> reached(graph.rules.size());
  for (const Vertex rule : order.post_order) {
    reached[rule] = true;
  }
  std::vector<std::uint32_t> uses(graph.rules.size());
  for (const Vertex root : roots) {
    ++uses[root];
  }
  for (const Arc arc : references.arcs) {
    uses[arc.to] += reached[arc.from] ? 1U : 0U;
  }

  for (const Vertex vertex : order.post_order) {
    const auto rule = id_at<RuleId>(vertex);
    measure(graph.rules[rule].body);
    const Shape& body = shapes_[graph.rules[rule].body];
    const bool small = body.states <= max_inlined_states && body.calls <= max_inlined_calls;
    if (is_longest[rule]) {
      longest_.push_back(rule);
    }
    inlined_[rule] = !order.closes_cycle[vertex] && !is_longest[rule] && !cyclic_[rule] &&
                     body.depth <= max_inlined_depth && (small || uses[vertex] == 1);
  }
}

void Plan::find_lists(const Expr& concatenation) {
  for (std::size_t index = 1; index < concatenation.children.size(); ++index) {
    const Expr& first = graph_.exprs[concatenation.children[index - 1]];
    const Expr& rest = graph_.exprs[concatenation.children[index]];
    if (first.kind != ExprKind::reference || rest.kind != ExprKind::repetition || rest.min != 0 ||
        rest.max != unbounded) {
      continue;
    }
    const ExprId body = rest.children.front();
    const std::vector<ExprId>& parts = graph_.exprs[body].children;
    if (graph_.exprs[body].kind == ExprKind::concatenation && !parts.empty() && productive_[body] &&
        !nullable_[body] && graph_.exprs[parts.back()].kind == ExprKind::reference &&
        graph_.exprs[parts.back()].rule == first.rule) {
      continues_list_[concatenation.children[index]] = true;
      is_shared_[parts.back()] = true;
    }
  }
}

Unrolling Plan::unrolling(const Expr& repetition) const {
  const ExprId body = repetition.children.front();
  const std::uint32_t states = shapes_[body].states;
  if (repetition.min == 1 && repetition.max == unbounded && !nullable_[body] &&
      (states > max_peeled_states || shapes_[body].calls > 0)) {
    return Unrolling::loop_back;
  }
  const std::uint64_t copies = copies_of(repetition);
  return copies <= 1 || copies * (states + 1) <= max_unrolled_states ? Unrolling::copies
                                                                     : Unrolling::counted;
}

void Plan::measure(ExprId id) {
  const Expr& expr = graph_.exprs[id];
  if (!productive_[id]) {
    return;
  }
  for (const ExprId child : expr.children) {
    measure(child);
  }
  Shape& shape = shapes_[id];
  switch (expr.kind) {
  case ExprKind::string:
    shape.states = saturate(expr.text.size());
    if (expr.text.size() == 1) {
      shape.values = sets_.intern_letter(expr.text.front(), expr.ignores_case);
    }
    break;
  case ExprKind::range:
    shape.values = sets_.intern(clip(expr.min, expr.max, spec_.domain));
    break;
  case ExprKind::reference:
    shape = is_shared_[id] ? Shape{.states = 0} : measure_reference(expr.rule);
    break;
  case ExprKind::repetition:
    shape = measure_repetition(expr);
    break;
  default:
    shape = measure_list(expr);
  }
}

Plan::Shape Plan::measure_reference(RuleId rule) const {
  if (!inlined_[rule]) {
    return {.states = 2, .calls = 1};
  }
  Shape shape = shapes_[graph_.rules[rule].body];
  if (spec_.makes_node(rule)) {
    shape.values = no_id<ValueSetId>;
  }
  if (shape.values == no_id<ValueSetId>) {
    ++shape.depth;
    // An empty rule still costs its marks, or rules that each double the last would look free.
    shape.states = std::max(shape.states, 1U);
  }
  return shape;
}

Plan::Shape Plan::measure_repetition(const Expr& expr) const {
  const Unrolling way = unrolling(expr);
  if (way == Unrolling::counted) {
    // The body is compiled once however often the loop is, so it adds nothing here.
    return {.states = 3, .calls = 1};
  }
  const Shape& body = shapes_[expr.children.front()];
  const std::uint64_t copies = way == Unrolling::copies ? copies_of(expr) : 1;
  return {saturate(copies * (body.states + 1)), saturate(copies * body.calls), body.depth + 1};
}

Plan::Shape Plan::measure_list(const Expr& expr) {
  const bool is_choice = expr.kind == ExprKind::alternation;
  bool is_single = is_choice && spec_.detail != Detail::choices;
  Shape shape{.states = is_choice ? 1U : 0U};
  for (const ExprId id : expr.children) {
    const Shape& child = shapes_[id];
    shape.states = saturate(std::uint64_t{shape.states} + child.states);
    shape.calls = saturate(std::uint64_t{shape.calls} + child.calls);
    shape.depth = std::max(shape.depth, child.depth + 1);
    is_single = is_single && child.values != no_id<ValueSetId>;
  }
  if (!is_single) {
    return shape;
  }
  std::vector<ValueRange> ranges;
  for (const ExprId id : expr.children) {
    const ValueSet& set = sets_[shapes_[id].values];
    ranges.insert(ranges.end(), set.begin(), set.end());
  }
  ValueSet merged = normalise(std::move(ranges));
  return merged.size() <= max_merged_ranges ? Shape{.values = sets_.intern(std::move(merged))}
                                            : shape;
}

} // namespace abnf
