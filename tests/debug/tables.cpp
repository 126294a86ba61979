#include <tests/debug/views.hpp>

#include <fmt/format.h>

#include <array>

namespace abnf::debug {
namespace {

/// In the orders of `Op` and `Mark::Kind`.
constexpr std::array op_names{"scan", "split", "guard", "entry",   "call", "resume",
                              "jump", "exit",  "loop",  "blocked", "done"};
constexpr std::array mark_names{"open",         "close", "begin-optional",
                                "end-optional", "enter", "leave"};

std::string operand_of(const RuleGraph& graph, const Program& program, const State& state) {
  std::string text;
  if (state.values != no_id<ValueSetId>) {
    for (const ValueRange range : program.value_sets[state.values]) {
      text += range.first == end_of_input ? " end"
              : program.reads_tokens      ? fmt::format(" terminals {}-{}", range.first, range.last)
                                          : " " + spell_range(range);
    }
  }
  if (state.procedure != no_id<ProcedureId>) {
    text += " " + name_of(graph, program, state.procedure);
  }
  if (state.op == Op::loop) {
    const Loop& loop = program.loops[state.loop];
    text +=
        fmt::format(" {}*{}", loop.min, loop.max == Loop::no_bound ? "" : std::to_string(loop.max));
  }
  return text;
}

void print_program(std::string_view title, const RuleGraph& graph, const Program& program) {
  fmt::print("{}: {} states, {} classes, starts at {}\n", title, program.states.size(),
             program.alphabet.size(), index_of(program.start));
  for (const StateId id : program.states.ids()) {
    const State& state = program.states[id];
    std::string edges;
    for (const Edge& edge : program.edges_of(state)) {
      edges += fmt::format("{} {}", edges.empty() ? " ->" : ",", index_of(edge.target));
      for (MarkId at = edge.marks; at != no_id<MarkId>; at = program.marks[at].next) {
        const Mark& mark = program.marks[at];
        edges += fmt::format(" [{}{}]", mark_names.at(static_cast<std::size_t>(mark.kind)),
                             mark.kind == Mark::Kind::open ? " " + name_of(graph, mark.tag) : "");
      }
    }
    fmt::print("{:4} {}{}{}\n", index_of(id), op_names.at(static_cast<std::size_t>(state.op)),
               operand_of(graph, program, state), edges);
  }
}

} // namespace

std::string name_of(const RuleGraph& graph, NodeTag tag) {
  return index_of(tag) < graph.rules.size()
             ? graph.rules[RuleId{index_of(tag)}].name
             : fmt::format("#{}", index_of(tag) - graph.rules.size());
}

std::string name_of(const RuleGraph& graph, const Program& program, ProcedureId id) {
  const RuleId rule = program.procedures[id].rule;
  return rule == no_id<RuleId> ? fmt::format("body{}", index_of(id)) : graph.rules[rule].name;
}

void print_tables(const Inspection& inspection) {
  if (inspection.has_tokens()) {
    const auto levels = inspection.tables.levels(inspection.spec.roots());
    const RuleGraph& lexical = levels->lexical();
    for (std::size_t index = 0; index < levels->terminals().size(); ++index) {
      const Rule& rule = lexical.rules[levels->terminals()[index].rule];
      fmt::print("terminal {}: {}\n", index,
                 rule.name.empty() ? lexical.exprs[rule.body].location.text()
                                   : std::string_view(rule.name));
    }
    print_program("lexer", lexical,
                  *inspection.tables.lexer(inspection.spec.roots(), inspection.spec.domain));
  }
  print_program("parser", inspection.graph, *inspection.program());
}

} // namespace abnf::debug
