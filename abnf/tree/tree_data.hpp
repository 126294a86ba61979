// What a public `Tree` owns.
#pragma once

#include <abnf/text/position_index.hpp>
#include <abnf/tree/rule_roles.hpp>
#include <abnf/tree/tree_view.hpp>

#include <mutex>

namespace abnf {

struct TreeData {
  enum class Text : std::uint8_t { copied, borrowed };

  TreeData(std::shared_ptr<const RuleGraph> rules, NodeRecords records, std::string_view input,
           Text holding, Charset input_charset, std::shared_ptr<const RuleRoles> roles,
           Position start = {0, 1, 1});

  [[nodiscard]] TreeView view() const {
    return {*graph, nodes, text, charset, origin.offset, roles_.get()};
  }
  /// Most trees are never asked these, so the first call works out the answers for all nodes. The
  /// root has no parent.
  [[nodiscard]] std::uint32_t parent_of(std::uint32_t node) const;
  [[nodiscard]] Position position_of(std::uint32_t offset) const;

  std::shared_ptr<const RuleGraph> graph;
  NodeRecords nodes;
  std::string_view text;
  Charset charset;
  /// Where `text` lies in the input. The nodes count from there.
  Position origin;

private:
  std::shared_ptr<const RuleRoles> roles_;
  std::string copy_;
  mutable std::once_flag has_parents_;
  mutable LargeVector<std::uint32_t> parents_;
  mutable std::once_flag has_positions_;
  mutable std::optional<PositionIndex> positions_;
};

struct TreeAccess {
  [[nodiscard]] static Tree make(std::shared_ptr<const TreeData> data) {
    return Tree(std::move(data));
  }
  [[nodiscard]] static Node node(const TreeData* data, std::uint32_t index) {
    return {data, index};
  }
  [[nodiscard]] static std::pair<const TreeData*, std::uint32_t> parts(Node node) {
    return {node.tree_, node.index_};
  }
};

} // namespace abnf
