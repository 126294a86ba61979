// The immutable tables that the engine runs: a start rule compiled to automata.
//
// Each *procedure* is the automaton of one rule, with small rules inlined. Groups, options and
// repetitions are plain states, and a split lists its edges in the order in which a backtracking
// reader would try them. For `list = "(" *item ")"`:
//
//     entry -> scan "(" -> split -> call item -> resume -> (back to the split)
//                                -> scan ")" -> exit
//
// What a tree needs (where a node opens and closes) rides on the edges as *marks*, which the
// recogniser never looks at.
#pragma once

#include <abnf/graph/rule_graph.hpp>
#include <abnf/tables/alphabet.hpp>

#include <compare>
#include <cstdint>
#include <span>
#include <vector>

namespace abnf {

enum class StateId : std::uint32_t {};
enum class ProcedureId : std::uint32_t {};
enum class MarkId : std::uint32_t {};
enum class ScopeId : std::uint32_t {};
enum class LoopId : std::uint32_t {};

enum class Op : std::uint8_t {
  scan,    ///< Takes one value of a set.
  split,   ///< Goes along any of its edges.
  guard,   ///< Goes along its edge if the next value, which it does not take, is in a set.
  entry,   ///< Starts a procedure.
  call,    ///< Runs a procedure, and goes on at the next state, which is a `resume`.
  resume,  ///< Where a call returns to.
  jump,    ///< A recursive call with nothing after it. The callee returns for the caller.
  exit,    ///< Ends a procedure.
  loop,    ///< The head of a repetition that counts, where others are unrolled.
  blocked, ///< Stands for an expression that can match nothing.
  done,    ///< The whole input has matched.
};

/// Names a node: a rule or, from the number of rules upwards, an alternative or an iteration.
enum class NodeTag : std::uint32_t {};

[[nodiscard]] constexpr NodeTag tag_of(RuleId rule) {
  return id_at<NodeTag>(index_of(rule));
}
[[nodiscard]] inline NodeTag tag_of(const RuleGraph& graph, ExprId choice) {
  return id_at<NodeTag>(graph.rules.size() + index_of(choice));
}

/// One of a linked list.
struct Mark {
  enum class Kind : std::uint8_t {
    open,
    close,
    /// These two bracket an optional iteration that could be empty, which no tree takes.
    begin_optional,
    end_optional,
    /// These two bracket a call that was expanded in place. Leaving closes the nodes left open.
    enter,
    leave,
  };
  Kind kind = Kind::open;
  NodeTag tag{};
  MarkId next = no_id<MarkId>;
};

struct Edge {
  StateId target = no_id<StateId>;
  MarkId marks = no_id<MarkId>;
};

struct State {
  Op op = Op::blocked;
  /// For a call: whether a chain of such calls can grow without bound, or only after input.
  bool nests = true;
  /// Set on the head, the call and the resume of a counting loop.
  LoopId loop = no_id<LoopId>;
  std::uint32_t first_edge = 0;
  std::uint32_t edge_count = 0;
  /// The callee of a call, jump or resume; the owner of an entry or exit.
  ProcedureId procedure = no_id<ProcedureId>;
  /// What a scan takes, or a guard lets pass.
  ValueSetId values = no_id<ValueSetId>;
};

/// A state, with the number of finished iterations if it belongs to a counting loop.
struct Point {
  StateId state = no_id<StateId>;
  std::uint32_t count = 0;

  bool operator==(const Point&) const = default;
  /// In one comparison, since sorting points is much of a miss.
  std::strong_ordering operator<=>(const Point& other) const {
    return (std::uint64_t{index_of(state)} << 32U | count) <=>
           (std::uint64_t{index_of(other.state)} << 32U | other.count);
  }
};

struct Loop {
  /// The edges of the head, in this order.
  enum HeadEdge : std::uint8_t { required, optional, leave, leave_after_empty };
  static constexpr std::uint32_t no_bound = 0xFFFF'FFFF;

  std::uint32_t min = 0;
  std::uint32_t max = no_bound;
  bool nullable_body = false;
};

struct Procedure {
  StateId entry = no_id<StateId>;
  StateId exit = no_id<StateId>;
  /// None for the body of a counting loop.
  RuleId rule = no_id<RuleId>;
  bool nullable = false;
  /// Belongs to a rule that can derive itself with nothing before or after.
  bool cyclic = false;
  /// Whether a call of it may end through a jump.
  bool jumps = false;
  /// Shared by procedures that jump to each other.
  std::uint32_t family = 0;
  /// Shared by procedures that predict each other. A predicted one never has a higher number.
  std::uint32_t prediction_group = 0;
};

/// One copy of a rule in the automata.
struct RuleCopy {
  RuleId rule = no_id<RuleId>;
  /// None for the outermost scope of a procedure.
  ScopeId parent = no_id<ScopeId>;
  /// What an inlined copy stands for.
  ExprId reference = no_id<ExprId>;
  StateId first = no_id<StateId>;
};

/// What a state was compiled from, for messages.
struct Origin {
  ScopeId scope = no_id<ScopeId>;
  ExprId expr = no_id<ExprId>;
  /// For a string, the first value not yet taken. For an alternation, a scan stands for the
  /// one-value alternatives from `first` up to `last`.
  std::uint32_t first = 0;
  std::uint32_t last = 0;
};

struct Program {
  IdVector<StateId, State> states;
  IdVector<StateId, Origin> origins;
  std::vector<Edge> edges;
  IdVector<MarkId, Mark> marks;
  IdVector<LoopId, Loop> loops;
  IdVector<ProcedureId, Procedure> procedures;
  IdVector<ScopeId, RuleCopy> scopes;
  ValueSets value_sets;
  Alphabet alphabet;
  /// Starts all the roots at once.
  StateId start = no_id<StateId>;
  /// One for each root, which starts it alone.
  std::vector<StateId> starts;
  /// One for each root, in ascending order.
  std::vector<StateId> done;
  /// Whether the states tell derivations apart, as building a tree needs.
  bool traces = false;
  /// Whether a symbol is a token, which may be several terminals at once.
  bool reads_tokens = false;
  /// Whether every byte is a character.
  bool reads_bytes = false;

  /// For each state, a bit for each class that can come next there.
  std::vector<std::uint64_t> lookahead_bits;
  std::size_t lookahead_words = 0;

  /// Throws a `Failure` when there are too many.
  StateId add_state(State state, Origin origin, std::span<const Edge> out);
  void set_edges(StateId id, std::span<const Edge> out);

  [[nodiscard]] std::span<const std::uint64_t> lookahead(StateId state) const {
    return {lookahead_bits.data() + index_of(state) * lookahead_words, lookahead_words};
  }

  [[nodiscard]] std::span<const Edge> edges_of(const State& state) const {
    return {edges.data() + state.first_edge, state.edge_count};
  }

  [[nodiscard]] static Point resume_of(Point call) {
    return {id_at<StateId>(index_of(call.state) + 1), call.count};
  }
  [[nodiscard]] static Point call_of(Point resume) {
    return {id_at<StateId>(index_of(resume.state) - 1), resume.count};
  }

  /// Calls `visit(edge, target)` for each edge that leaves `point`, in order of preference. A call
  /// has none; a jump has one, to its callee's entry.
  template <class Visit>
  void for_each_edge(Point point, const Visit& visit) const {
    const State& state = states[point.state];
    const std::span<const Edge> out = edges_of(state);
    if (state.loop == no_id<LoopId>) {
      for (const Edge& edge : out) {
        visit(edge, Point{edge.target, 0});
      }
      return;
    }
    const Loop& loop = loops[state.loop];
    const bool required = point.count < loop.min;
    const auto follow = [&](std::size_t edge, std::uint32_t count) {
      visit(out[edge], Point{out[edge].target, count});
    };
    if (state.op == Op::resume) {
      const bool counts = required || loop.max != Loop::no_bound;
      follow(required ? Loop::required : Loop::optional, point.count + (counts ? 1 : 0));
    } else if (state.op == Op::loop && required) {
      follow(Loop::required, point.count);
    } else if (state.op == Op::loop) {
      if (point.count < loop.max) {
        follow(Loop::optional, point.count);
      }
      follow(Loop::leave, 0);
      if (point.count < loop.max && loop.nullable_body) {
        follow(Loop::leave_after_empty, 0);
      }
    }
  }
};

} // namespace abnf
