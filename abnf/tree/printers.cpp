// The formats for programs, which show every node.
#include <abnf/text/unicode.hpp>
#include <abnf/tree/outline.hpp>
#include <abnf/tree/tree_view.hpp>

#include <fmt/core.h>

namespace abnf {
namespace {

/// Graphviz refuses a string of more than 16 KiB.
constexpr std::size_t max_dot_text = 1000;

/// Calls `enter(node, parent)` and `leave()` depth first. The root's parent is null.
template <class Enter, class Leave>
void walk(std::span<const NodeRecord> nodes, const Enter& enter, const Leave& leave) {
  std::vector<const NodeRecord*> open;
  for (const NodeRecord& node : nodes) {
    enter(node, open.empty() ? nullptr : open.back());
    if (node.size > 1) {
      open.push_back(&node);
      continue;
    }
    leave();
    while (!open.empty() && open.back() + open.back()->size == &node + 1) {
      open.pop_back();
      leave();
    }
  }
}

void print_sexp(const TreeView& tree, TextWriter& out) {
  walk(
      tree.nodes,
      [&](const NodeRecord& node, const NodeRecord* parent) {
        if (parent != nullptr) {
          out << ' ';
        }
        (out << '(' << tree.name(node) << ' ').number(tree.origin + node.start) << ' ';
        out.number(tree.origin + node.end);
      },
      [&] { out << ')'; });
}

void print_json(const TreeView& tree, TextWriter& out) {
  walk(
      tree.nodes,
      [&](const NodeRecord& node, const NodeRecord* parent) {
        out << (parent == nullptr || parent + 1 == &node ? "{\"rule\":" : ",{\"rule\":");
        write_json_string(out, tree.name(node));
        (out << ",\"start\":").number(tree.origin + node.start) << ",\"end\":";
        out.number(tree.origin + node.end);
        if (node.size == 1) {
          out << ",\"text\":";
          write_json_string(out, to_utf8(tree.bytes(node), tree.charset));
        }
        out << ",\"children\":[";
      },
      [&] { out << "]}"; });
}

void print_dot(const TreeView& tree, TextWriter& out) {
  const auto name_of = [&](const NodeRecord* node) {
    return fmt::format("n{}", node - tree.nodes.data());
  };
  out << "digraph tree {\n  ordering=out;\n  node [shape=box];\n";
  walk(
      tree.nodes,
      [&](const NodeRecord& node, const NodeRecord* parent) {
        std::string label = fmt::format("{} {}..{}", tree.name(node), tree.origin + node.start,
                                        tree.origin + node.end);
        if (node.size == 1) {
          label += "\n" + quote_start(tree.bytes(node), tree.charset, max_dot_text);
        }
        write_dot_string(out << "  " << name_of(&node) << " [label=", label);
        out << "];\n";
        if (parent != nullptr) {
          out << "  " << name_of(parent) << " -> " << name_of(&node) << ";\n";
        }
      },
      [] {});
  out << '}';
}

} // namespace

void print_tree(const TreeView& tree, TreeFormat format, TextWriter& out) {
  switch (format) {
  case TreeFormat::tree:
    return print_outline(tree, out);
  case TreeFormat::json:
    return print_json(tree, out);
  case TreeFormat::sexp:
    return print_sexp(tree, out);
  case TreeFormat::dot:
    return print_dot(tree, out);
  }
}

} // namespace abnf
