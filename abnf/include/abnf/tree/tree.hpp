// The parse tree: one flat array behind light handles. Nothing here recurses on its depth.
#pragma once

#include <abnf/graph/rule_id.hpp>
#include <abnf/text/diagnostic.hpp>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <iosfwd>
#include <iterator>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace abnf {

struct TreeData;
class Children;

/// One match of a rule. It is valid while its tree, or a copy of that, lives.
class Node {
public:
  /// Spelled as it was defined.
  [[nodiscard]] std::string_view rule() const;
  [[nodiscard]] RuleId rule_id() const;
  /// Bytes of the input; `end` is exclusive.
  [[nodiscard]] std::size_t start() const;
  [[nodiscard]] std::size_t end() const;
  [[nodiscard]] std::string_view text() const;
  /// The same, but UTF-16 is turned into UTF-8.
  [[nodiscard]] std::string readable_text() const;
  /// Of its start.
  [[nodiscard]] Position position() const;

  [[nodiscard]] Children children() const;
  /// Nothing for the root.
  [[nodiscard]] std::optional<Node> parent() const;
  // A name is compared without regard to case; an id is faster.
  /// The first child of this rule.
  [[nodiscard]] std::optional<Node> child(RuleId rule) const;
  [[nodiscard]] std::optional<Node> child(std::string_view rule) const;
  /// The first node of this rule anywhere below this one.
  [[nodiscard]] std::optional<Node> find(RuleId rule) const;
  [[nodiscard]] std::optional<Node> find(std::string_view rule) const;
  /// All of them, in the order in which they start.
  [[nodiscard]] std::vector<Node> descendants(RuleId rule) const;
  [[nodiscard]] std::vector<Node> descendants(std::string_view rule) const;

  bool operator==(const Node&) const = default;

private:
  friend class Children;
  friend class Tree;
  friend class Walk;
  friend struct TreeAccess;

  Node() = default;
  Node(const TreeData* tree, std::uint32_t index) : tree_(tree), index_(index) {}
  /// What follows this node's subtree in pre-order.
  [[nodiscard]] Node after() const;
  enum class Depth : std::uint8_t { children, all };
  /// The first node of `rule` below this one, from the index `from` on.
  template <class Rule>
  [[nodiscard]] std::optional<Node> first_of(Rule rule, Depth depth, std::uint32_t from) const;
  template <class Rule>
  [[nodiscard]] std::vector<Node> all_of(Rule rule) const;

  const TreeData* tree_ = nullptr;
  std::uint32_t index_ = 0;
};

/// A node's children from left to right: a forward range.
class Children {
public:
  class Iterator {
  public:
    using iterator_concept = std::forward_iterator_tag;
    using iterator_category = std::input_iterator_tag;
    using value_type = Node;
    using reference = Node;
    using pointer = void;
    using difference_type = std::ptrdiff_t;

    Iterator() = default;
    explicit Iterator(Node node) : node_(node) {}
    Node operator*() const { return node_; }
    Iterator& operator++() {
      node_ = node_.after();
      return *this;
    }
    Iterator operator++(int) {
      const Iterator before = *this;
      ++*this;
      return before;
    }
    bool operator==(const Iterator&) const = default;

  private:
    Node node_;
  };

  explicit Children(Node parent) : parent_(parent) {}
  [[nodiscard]] Iterator begin() const { return Iterator({parent_.tree_, parent_.index_ + 1}); }
  [[nodiscard]] Iterator end() const { return Iterator(parent_.after()); }
  [[nodiscard]] bool empty() const { return begin() == end(); }

private:
  Node parent_;
};

struct WalkEvent {
  enum class Kind : std::uint8_t { enter, leave };

  Kind kind;
  Node node;
  /// 0 for the node at which the walk began.
  std::size_t depth;
};

/// Enters and leaves every node of a subtree, depth first: a single-pass range of events.
class Walk {
public:
  class Iterator {
  public:
    using value_type = WalkEvent;
    using difference_type = std::ptrdiff_t;

    explicit Iterator(Walk& walk) : walk_(&walk) {}
    WalkEvent operator*() const { return {walk_->kind_, walk_->path_.back(), walk_->depth()}; }
    Iterator& operator++() {
      walk_->advance();
      return *this;
    }
    void operator++(int) { ++*this; }
    bool operator==(std::default_sentinel_t) const { return walk_->path_.empty(); }

  private:
    Walk* walk_;
  };

  explicit Walk(Node root) : path_{root} {}
  [[nodiscard]] Iterator begin() { return Iterator(*this); }
  [[nodiscard]] static std::default_sentinel_t end() { return {}; }

private:
  [[nodiscard]] std::size_t depth() const { return path_.size() - 1; }
  void advance();

  /// From the root to the node of the present event.
  std::vector<Node> path_;
  WalkEvent::Kind kind_ = WalkEvent::Kind::enter;
};

enum class TreeFormat : std::uint8_t {
  tree, ///< An outline for people to read.
  json, ///< One line: `{"rule":"s","start":0,"end":2,"children":[...]}`.
  sexp, ///< One line: `(s 0 2 ...)`.
  dot,  ///< A Graphviz graph.
};

/// A tree owns its text, unless it is from `parse_borrowed`, and needs neither its parser nor its
/// grammar. It is immutable and cheap to copy, and threads may share it.
class Tree {
public:
  [[nodiscard]] Node root() const { return {data_.get(), 0}; }
  /// The whole input, or from a search, the match.
  [[nodiscard]] std::string_view text() const;
  /// The first node of this rule, which may be the root.
  [[nodiscard]] std::optional<Node> find(std::string_view rule) const;
  /// The number of nodes.
  [[nodiscard]] std::size_t size() const;
  [[nodiscard]] Walk walk() const { return Walk(root()); }

  /// Ends in a line feed.
  void print(std::ostream& stream, TreeFormat format = TreeFormat::tree) const;
  /// The same, without the last line feed.
  [[nodiscard]] std::string to_string(TreeFormat format = TreeFormat::tree) const;
  /// That text in pieces, so that a large one is never held whole.
  void write(const std::function<void(std::string_view piece)>& sink,
             TreeFormat format = TreeFormat::tree) const;

private:
  friend struct TreeAccess;

  explicit Tree(std::shared_ptr<const TreeData> data) : data_(std::move(data)) {}

  std::shared_ptr<const TreeData> data_;
};

std::ostream& operator<<(std::ostream& stream, const Tree& tree);

} // namespace abnf
