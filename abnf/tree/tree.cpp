#include <abnf/tree/tree.hpp>

#include <abnf/text/unicode.hpp>
#include <abnf/tree/tree_data.hpp>

#include <algorithm>
#include <ostream>

namespace abnf {
namespace {

bool is_of(Node node, RuleId rule) {
  return node.rule_id() == rule;
}

bool is_of(Node node, std::string_view rule) {
  return std::ranges::equal(node.rule(), rule, {}, lower_case<char>, lower_case<char>);
}

} // namespace

std::string_view Node::rule() const {
  return tree_->view().name(tree_->nodes[index_]);
}

std::size_t Node::start() const {
  return static_cast<std::size_t>(tree_->origin.offset + tree_->nodes[index_].start);
}

std::size_t Node::end() const {
  return static_cast<std::size_t>(tree_->origin.offset + tree_->nodes[index_].end);
}

std::string_view Node::text() const {
  return tree_->view().bytes(tree_->nodes[index_]);
}

Children Node::children() const {
  return Children(*this);
}

RuleId Node::rule_id() const {
  return tree_->nodes[index_].rule;
}

Position Node::position() const {
  return tree_->position_of(tree_->nodes[index_].start);
}

std::optional<Node> Node::parent() const {
  return index_ == 0 ? std::nullopt : std::optional(Node(tree_, tree_->parent_of(index_)));
}

template <class Rule>
std::optional<Node> Node::first_of(Rule rule, Depth depth, std::uint32_t from) const {
  const std::uint32_t last = after().index_;
  for (Node node(tree_, from); node.index_ < last;
       node = depth == Depth::all ? Node(tree_, node.index_ + 1) : node.after()) {
    if (is_of(node, rule)) {
      return node;
    }
  }
  return std::nullopt;
}

template <class Rule>
std::vector<Node> Node::all_of(Rule rule) const {
  std::vector<Node> found;
  for (auto node = find(rule); node; node = first_of(rule, Depth::all, node->index_ + 1)) {
    found.push_back(*node);
  }
  return found;
}

std::optional<Node> Node::child(RuleId rule) const {
  return first_of(rule, Depth::children, index_ + 1);
}

std::optional<Node> Node::child(std::string_view rule) const {
  return first_of(rule, Depth::children, index_ + 1);
}

std::optional<Node> Node::find(RuleId rule) const {
  return first_of(rule, Depth::all, index_ + 1);
}

std::optional<Node> Node::find(std::string_view rule) const {
  return first_of(rule, Depth::all, index_ + 1);
}

std::vector<Node> Node::descendants(RuleId rule) const {
  return all_of(rule);
}

std::vector<Node> Node::descendants(std::string_view rule) const {
  return all_of(rule);
}

std::string Node::readable_text() const {
  return to_utf8(text(), TextFormat{tree_->charset}.is_utf16() ? tree_->charset : Charset::utf8);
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

std::optional<Node> Tree::find(std::string_view rule) const {
  return is_of(root(), rule) ? root() : root().find(rule);
}

std::size_t Tree::size() const {
  return data_->nodes.size();
}

void Tree::write(const std::function<void(std::string_view)>& sink, TreeFormat format) const {
  TextWriter out([&](std::string_view piece) { sink(piece); });
  // Enough for most small trees, which would otherwise grow the buffer many times each.
  constexpr std::size_t first_size = 1000;
  out.reserve(first_size);
  print_tree(data_->view(), format, out);
  out.flush();
}

void Tree::print(std::ostream& stream, TreeFormat format) const {
  write([&](std::string_view piece) { stream << piece; }, format);
  stream << '\n';
}

std::string Tree::to_string(TreeFormat format) const {
  TextWriter out;
  print_tree(data_->view(), format, out);
  return out.take();
}

std::ostream& operator<<(std::ostream& stream, const Tree& tree) {
  tree.print(stream);
  return stream;
}

} // namespace abnf
