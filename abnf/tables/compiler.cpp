// Expressions are compiled back to front: `emit(expr, next)` returns the edge that enters the
// automaton of `expr`, which leaves through the edge `next`.
#include <abnf/tables/compiler.hpp>
#include <abnf/tables/linker.hpp>
#include <abnf/tables/longest_match.hpp>
#include <abnf/tables/lookahead.hpp>
#include <abnf/tables/plan.hpp>

#include <algorithm>
#include <array>
#include <unordered_map>

namespace abnf {
namespace {

/// Above this, required iterations that can be empty are treated as optional. The language is the
/// same, and the recogniser does not have to step through each of them at every position.
constexpr std::uint64_t max_required_empty_iterations = 1000;

class Compiler {
public:
  Compiler(const RuleGraph& graph, const ProgramSpec& spec)
      : graph_(graph), spec_(spec), plan_(graph, spec, program_.value_sets) {}

  Program run() && {
    program_.traces = spec_.detail != Detail::verdict;
    program_.reads_tokens = spec_.domain == Domain::terminals;
    program_.reads_bytes = spec_.domain == Domain::bytes;
    std::vector<Edge> roots;
    for (const RuleId root : spec_.roots()) {
      roots.push_back(emit_root(root));
      program_.starts.push_back(split(no_id<ExprId>, {&roots.back(), 1}).target);
    }
    program_.start =
        roots.size() == 1 ? program_.starts.front() : split(no_id<ExprId>, roots).target;
    for (std::size_t next = 0; next < bodies_.size(); ++next) {
      emit_procedure(id_at<ProcedureId>(next));
    }
    for (const RuleId rule : plan_.longest()) {
      if (const auto used = procedures_.find(graph_.rules[rule].body); used != procedures_.end()) {
        keep_longest_matches(program_, used->second);
      }
    }
    link(program_);
    compute_lookahead(program_);
    return std::move(program_);
  }

private:
  /// A procedure runs a rule, or the body of a counting loop.
  struct Body {
    RuleId rule;
    ExprId expr;
  };

  StateId add_state(State state, Origin origin, std::span<const Edge> edges) {
    origin.scope = scope_;
    return program_.add_state(state, origin, edges);
  }

  Edge scan(ValueSetId values, Origin origin, Edge next) {
    return {add_state({.op = Op::scan, .values = values}, origin, {&next, 1})};
  }

  Edge split(ExprId expr, std::span<const Edge> edges) {
    return {add_state({.op = Op::split}, {.expr = expr}, edges)};
  }

  Edge marked(Mark::Kind kind, Edge edge, NodeTag tag = {}) {
    return program_.traces ? Edge{edge.target, program_.marks.add({kind, tag, edge.marks})} : edge;
  }

  template <class Emit>
  Edge node_if(bool wanted, NodeTag tag, Edge next, const Emit& emit_content) {
    return wanted ? marked(Mark::Kind::open, emit_content(marked(Mark::Kind::close, next)), tag)
                  : emit_content(next);
  }

  Edge emit_root(RuleId root) {
    program_.done.push_back(add_state({.op = Op::done}, {}, {}));
    const ValueSetId end = program_.value_sets.intern({{end_of_input, end_of_input}});
    const Edge accept = scan(end, {}, {program_.done.back()});
    const bool adds_node = program_.traces && !spec_.makes_node(root);
    return node_if(adds_node, tag_of(root), accept, [&](Edge next) {
      const ExprId body = graph_.rules[root].body;
      return plan_.productive(body) ? emit_rule_use(root, no_id<ExprId>, next) : emit(body, next);
    });
  }

  ProcedureId procedure_for(Body body) {
    const auto [place, is_new] =
        procedures_.try_emplace(body.expr, id_at<ProcedureId>(bodies_.size()));
    if (is_new) {
      bodies_.add(body);
      program_.procedures.add({.rule = body.rule,
                               .nullable = plan_.nullable(body.expr),
                               .cyclic = plan_.cyclic(graph_.exprs[body.expr].owner)});
    }
    return place->second;
  }

  void emit_procedure(ProcedureId id) {
    const Body body = bodies_[id];
    const StateId exit = add_state({.op = Op::exit, .procedure = id}, {}, {});
    const Edge first = body.rule == no_id<RuleId> ? emit_choice(body.expr, {exit})
                                                  : emit_rule(body.rule, no_id<ExprId>, {exit});
    program_.procedures[id].exit = exit;
    program_.procedures[id].entry = add_state({.op = Op::entry, .procedure = id}, {}, {&first, 1});
  }

  Edge emit_rule(RuleId rule, ExprId reference, Edge next) {
    const ScopeId outer = scope_;
    const ScopeId scope = scope_ = program_.scopes.add({rule, outer, reference});
    const Edge first = node_if(spec_.makes_node(rule), tag_of(rule), next,
                               [&](Edge after) { return emit(graph_.rules[rule].body, after); });
    program_.scopes[scope].first = first.target;
    scope_ = outer;
    return first;
  }

  StateId emit_call(State call, ExprId expr, std::span<const Edge> after) {
    const StateId id = add_state(call, {.expr = expr}, {});
    call.op = Op::resume;
    add_state(call, {.expr = expr}, after);
    return id;
  }

  Edge emit_rule_use(RuleId rule, ExprId reference, Edge next) {
    if (plan_.inlined(rule)) {
      return emit_rule(rule, reference, next);
    }
    const ProcedureId callee = procedure_for({rule, graph_.rules[rule].body});
    return {emit_call({.op = Op::call, .procedure = callee}, reference, {&next, 1})};
  }

  Edge emit(ExprId id, Edge next) {
    const Expr& expr = graph_.exprs[id];
    if (!plan_.productive(id)) {
      return {add_state({.op = Op::blocked}, {.expr = id}, {})};
    }
    if (const ValueSetId values = plan_.single_value(id); values != no_id<ValueSetId>) {
      return scan(values, {.expr = id}, next);
    }
    switch (expr.kind) {
    case ExprKind::alternation:
      return emit_alternation(id, next);
    case ExprKind::repetition:
      return emit_repetition(id, next);
    case ExprKind::reference:
      return emit_rule_use(expr.rule, id, next);
    case ExprKind::concatenation:
      return emit_sequence(expr.children, next);
    default:
      for (auto index = static_cast<std::uint32_t>(expr.text.size()); index-- > 0;) {
        next = scan(program_.value_sets.intern_letter(expr.text[index], expr.ignores_case),
                    {.expr = id, .first = index}, next);
      }
      return next;
    }
  }

  Edge emit_sequence(std::span<const ExprId> parts, Edge next) {
    for (auto part = parts.rbegin(); part != parts.rend(); ++part) {
      const ExprId last = *part;
      next = plan_.continues_list(last) ? emit_list(*++part, last, next) : emit(last, next);
    }
    return next;
  }

  /// `element *( separator element )`, of which `rest` is the repetition.
  Edge emit_list(ExprId element, ExprId rest, Edge next) {
    const Edge head = split(rest, {});
    const Edge first = emit(element, head);
    const std::vector<ExprId>& parts = graph_.exprs[graph_.exprs[rest].children.front()].children;
    const Edge again = emit_sequence(std::span(parts).first(parts.size() - 1), first);
    program_.set_edges(head.target, std::array{again, next});
    return first;
  }

  /// An alternative or an iteration.
  Edge emit_choice(ExprId id, Edge next) {
    const auto tag = tag_of(graph_, id);
    return node_if(spec_.detail == Detail::choices, tag, next,
                   [&](Edge after) { return emit(id, after); });
  }

  /// Neighbours that each take one value share a scan.
  Edge emit_alternation(ExprId id, Edge next) {
    const std::vector<ExprId>& children = graph_.exprs[id].children;
    const auto merges = [&](std::uint32_t index) {
      return spec_.detail != Detail::choices && index < children.size() &&
             plan_.single_value(children[index]) != no_id<ValueSetId>;
    };
    std::vector<Edge> edges;
    for (std::uint32_t index = 0; index < children.size();) {
      if (!merges(index) || !merges(index + 1)) {
        edges.push_back(emit_choice(children[index++], next));
        continue;
      }
      const std::uint32_t first = index;
      std::vector<ValueRange> ranges;
      for (; merges(index); ++index) {
        const ValueSet& set = program_.value_sets[plan_.single_value(children[index])];
        ranges.insert(ranges.end(), set.begin(), set.end());
      }
      edges.push_back(scan(program_.value_sets.intern(normalise(std::move(ranges))),
                           {.expr = id, .first = first, .last = index}, next));
    }
    return split(id, edges);
  }

  Edge emit_optional_iteration(ExprId body, Edge next) {
    if (!plan_.nullable(body)) {
      return emit_choice(body, next);
    }
    return marked(Mark::Kind::begin_optional,
                  emit_choice(body, marked(Mark::Kind::end_optional, next)));
  }

  Edge emit_repetition(ExprId id, Edge next) {
    const Expr& expr = graph_.exprs[id];
    const ExprId body = expr.children.front();
    if (expr.max == 0) {
      return next;
    }
    if (!plan_.productive(body)) {
      return split(id, std::array{emit(body, next), next});
    }
    const Unrolling unrolling = plan_.unrolling(expr);
    if (unrolling == Unrolling::counted) {
      return emit_counting_loop(id, next);
    }
    Edge first = next;
    if (expr.max == unbounded) {
      first = split(id, {});
      const Edge again = emit_optional_iteration(body, first);
      program_.set_edges(first.target, std::array{again, next});
      if (unrolling == Unrolling::loop_back) {
        return again;
      }
    } else {
      for (std::uint64_t count = expr.min; count < expr.max; ++count) {
        first = split(id, std::array{emit_optional_iteration(body, first), next});
      }
    }
    for (std::uint64_t count = 0; count < expr.min; ++count) {
      first = emit_choice(body, first);
    }
    return first;
  }

  Edge emit_counting_loop(ExprId id, Edge next) {
    const Expr& expr = graph_.exprs[id];
    const ExprId body = expr.children.front();
    const bool nullable = plan_.nullable(body);
    const auto bound = [](std::uint64_t count) {
      return static_cast<std::uint32_t>(std::min<std::uint64_t>(count, Loop::no_bound));
    };
    const bool drops_min = nullable && expr.min > max_required_empty_iterations;
    const LoopId loop =
        program_.loops.add({drops_min ? 0 : bound(expr.min), bound(expr.max), nullable});
    const auto begin = [&](Edge edge) {
      return nullable ? marked(Mark::Kind::begin_optional, edge) : edge;
    };
    const auto end = [&](Edge edge) {
      return nullable ? marked(Mark::Kind::end_optional, edge) : edge;
    };
    const Edge head{add_state({.op = Op::loop, .loop = loop}, {.expr = id}, {})};
    const ProcedureId callee = procedure_for({no_id<RuleId>, body});
    const Edge call{emit_call({.op = Op::call, .loop = loop, .procedure = callee}, body,
                              std::array{head, end(head)})};
    // The recogniser skips optional empty iterations, which would run the count up to its bound.
    // The last edge stands in for them, so that they still count as a second derivation.
    const auto tag = tag_of(graph_, body);
    const Edge empty =
        node_if(spec_.detail == Detail::choices, tag, end(next), [](Edge after) { return after; });
    program_.set_edges(head.target, std::array{call, begin(call), next, begin(empty)});
    return head;
  }

  const RuleGraph& graph_;
  const ProgramSpec& spec_;
  Program program_;
  Plan plan_;
  IdVector<ProcedureId, Body> bodies_;
  std::unordered_map<ExprId, ProcedureId> procedures_;
  ScopeId scope_ = no_id<ScopeId>;
};

} // namespace

Program compile(const RuleGraph& graph, const ProgramSpec& spec) {
  return Compiler(graph, spec).run();
}

} // namespace abnf
