#pragma once

#include <abnf/graph/rule_graph.hpp>
#include <abnf/recognise/pieces.hpp>
#include <abnf/tree/node_record.hpp>

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

namespace abnf {

/// Bytes of an input that `rule` derives in two ways.
struct Ambiguity {
  RuleId rule = no_id<RuleId>;
  std::uint32_t start = 0;
  std::uint32_t end = 0;
  /// The whole match of `rule`.
  Piece match;
  /// The rules directly inside it that the difference runs through, sorted.
  std::vector<RuleId> parts;
  /// One line each, such as `e(e("1+1") "+" e("1"))`. The first is the one that the tree takes.
  /// The two always differ.
  std::array<std::string, 2> readings;
  /// The first nodes of each reading, in pre-order, with alternatives and iterations.
  std::array<std::vector<NodeRecord>, 2> nodes;
};

/// As two notes.
void add_readings(Diagnostic& diagnostic, const Ambiguity& ambiguity);

/// Where two different trees of `input` part. Their nodes include alternatives and iterations.
[[nodiscard]] Ambiguity compare_trees(const RuleGraph& graph, std::string_view input,
                                      const NodeRecords& first, const NodeRecords& second);

} // namespace abnf
