#include <abnf/c/handles.hpp>
#include <abnf/tree/tree_data.hpp>

using namespace abnf;
using namespace abnf::c;

namespace {

constexpr abnf_node no_node{nullptr, 0};

abnf_node to_c(std::optional<Node> node) {
  if (!node) {
    return no_node;
  }
  const auto [tree, index] = TreeAccess::parts(*node);
  return {tree, index};
}

Node from_c(abnf_node node) {
  return TreeAccess::node(static_cast<const TreeData*>(node.tree), node.index);
}

Node existing(abnf_node node) {
  if (node.tree == nullptr) {
    throw Failure(ErrorKind::usage, "there is no such node");
  }
  return from_c(node);
}

abnf_node child_at(Node parent, Children::Iterator place) {
  return place == parent.children().end() ? no_node : to_c(*place);
}

} // namespace

abnf_node abnf_tree_root(const abnf_tree* tree) {
  return tree == nullptr ? no_node : to_c(tree->tree.root());
}

void abnf_tree_free(abnf_tree* tree) {
  delete tree;
}

int abnf_node_exists(abnf_node node) {
  return node.tree != nullptr ? 1 : 0;
}

const char* abnf_node_rule(abnf_node node) {
  const auto* const tree = static_cast<const TreeData*>(node.tree);
  return tree == nullptr ? "" : tree->view().name(tree->nodes[node.index]).c_str();
}

uint32_t abnf_node_rule_id(abnf_node node) {
  return index_of(node.tree == nullptr ? no_id<RuleId> : from_c(node).rule_id());
}

size_t abnf_node_start(abnf_node node) {
  return node.tree == nullptr ? 0 : from_c(node).start();
}

size_t abnf_node_end(abnf_node node) {
  return node.tree == nullptr ? 0 : from_c(node).end();
}

const char* abnf_node_text(abnf_node node, size_t* size) {
  const std::string_view text = node.tree == nullptr ? "" : from_c(node).text();
  if (size != nullptr) {
    *size = text.size();
  }
  return text.data();
}

abnf_node abnf_node_first_child(abnf_node node) {
  return node.tree == nullptr ? no_node : child_at(from_c(node), from_c(node).children().begin());
}

abnf_node abnf_node_next_child(abnf_node parent, abnf_node child) {
  const bool is_inside = parent.tree != nullptr && child.tree == parent.tree &&
                         child.index > parent.index &&
                         child.index < to_c(*from_c(parent).children().end()).index;
  return is_inside ? child_at(from_c(parent), ++Children::Iterator(from_c(child))) : no_node;
}

abnf_node abnf_node_find(abnf_node node, const char* rule) {
  return node.tree == nullptr || rule == nullptr ? no_node : to_c(from_c(node).find(rule));
}

abnf_status abnf_node_parent(abnf_node node, abnf_node* parent, abnf_error** error) {
  return at_boundary(error, [&] { required(parent, "parent") = to_c(existing(node).parent()); });
}

abnf_status abnf_node_position(abnf_node node, abnf_position* position, abnf_error** error) {
  return at_boundary(error, [&] {
    const Position place = existing(node).position();
    required(position, "position") = {place.offset, place.line, place.column};
  });
}

abnf_status abnf_node_walk(abnf_node node, abnf_visitor visit, void* context, abnf_error** error) {
  return at_boundary(error, [&] {
    required(visit, "visit");
    for (const WalkEvent event : Walk(existing(node))) {
      if (visit(context, to_c(event.node), event.kind == WalkEvent::Kind::leave ? 1 : 0) != 0) {
        return;
      }
    }
  });
}
