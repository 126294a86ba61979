#include <abnf/tree/tree.hpp>

#include <abnf/tree/tree_view.hpp>

#include <ostream>

namespace abnf {
namespace {

TreeView view_of(const TreeData& tree) {
  return {*tree.graph, tree.nodes, tree.text, tree.charset};
}

} // namespace

std::string_view Node::rule() const {
  return view_of(*tree_).name(tree_->nodes[index_]);
}

std::size_t Node::start() const {
  return tree_->nodes[index_].start;
}

std::size_t Node::end() const {
  return tree_->nodes[index_].end;
}

std::string_view Node::text() const {
  return view_of(*tree_).bytes(tree_->nodes[index_]);
}

Children Node::children() const {
  return Children(*this);
}

Node Node::after() const {
  return {tree_, index_ + tree_->nodes[index_].size};
}

void Walk::advance() {
  const Node node = path_.back();
  if (kind_ == WalkEvent::Kind::enter) {
    if (node.children().empty()) {
      kind_ = WalkEvent::Kind::leave;
    } else {
      path_.push_back(*node.children().begin());
    }
    return;
  }
  path_.pop_back();
  if (!path_.empty() && node.after() != path_.back().after()) {
    path_.push_back(node.after());
    kind_ = WalkEvent::Kind::enter;
  }
}

std::string_view Tree::text() const {
  return data_->text;
}

std::size_t Tree::size() const {
  return data_->nodes.size();
}

void Tree::print(std::ostream& stream, TreeFormat format) const {
  TextWriter out([&](std::string_view text) { stream << text; });
  print_tree(view_of(*data_), format, out);
  out << '\n';
  out.flush();
}

std::string Tree::to_string(TreeFormat format) const {
  TextWriter out;
  print_tree(view_of(*data_), format, out);
  return out.take();
}

std::ostream& operator<<(std::ostream& stream, const Tree& tree) {
  tree.print(stream);
  return stream;
}

} // namespace abnf
