// A tree and its text, borrowed, as the printers read them.
#pragma once

#include <abnf/text/decoding.hpp>
#include <abnf/text/text_writer.hpp>
#include <abnf/tree/node_record.hpp>
#include <abnf/tree/tree.hpp>

#include <span>
#include <string>
#include <string_view>

namespace abnf {

class RuleRoles;

struct TreeView {
  const RuleGraph& graph;
  std::span<const NodeRecord> nodes;
  std::string_view text;
  Charset charset = Charset::utf8;
  /// Added to the offsets that are printed.
  std::uint64_t origin = 0;
  /// Null if only some rules were kept, so that the tree view leaves none of their nodes out.
  const RuleRoles* roles = nullptr;

  [[nodiscard]] const std::string& name(const NodeRecord& node) const {
    return graph.rules[node.rule].name;
  }
  [[nodiscard]] std::string_view bytes(const NodeRecord& node) const {
    return text.substr(node.start, node.end - node.start);
  }
};

/// Without a last line feed.
void print_tree(const TreeView& tree, TreeFormat format, TextWriter& out);

} // namespace abnf
