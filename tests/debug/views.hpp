// The engine's insides as text, for developers.
#pragma once

#include <abnf/tables/table_store.hpp>

#include <string>

namespace abnf::debug {

/// What one command is about.
struct Inspection {
  const RuleGraph& graph;
  TableStore& tables;
  ProgramSpec spec;
  Encoding encoding;

  [[nodiscard]] bool has_tokens() const { return graph.has_two_levels(spec.start); }
  [[nodiscard]] std::shared_ptr<const Program> program() const {
    return has_tokens() ? tables.parser(spec) : tables.program(spec);
  }
};

/// A rule's name, or `#` and the number of an alternative or an iteration.
[[nodiscard]] std::string name_of(const RuleGraph& graph, NodeTag tag);
[[nodiscard]] std::string name_of(const RuleGraph& graph, const Program& program, ProcedureId id);

void print_tables(const Inspection& inspection);
/// Whether `input` matches.
bool print_trace(const Inspection& inspection, std::string_view input);

} // namespace abnf::debug
