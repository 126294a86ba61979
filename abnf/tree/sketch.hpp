// Which nodes of a tree a person would draw. How the lines look is up to the outline.
#pragma once

#include <abnf/tree/rule_roles.hpp>
#include <abnf/tree/tree_view.hpp>

namespace abnf {

/// Neighbouring siblings that share a line: the nodes from `first` up to `after`. With a `count` of
/// 0 it is text that belongs to no child.
struct SketchEntry {
  std::uint32_t first = 0;
  std::uint32_t after = 0;
  std::uint32_t count = 0;
  Span text;
};

/// A node with those under it that have the same text.
struct SketchLine {
  /// The nodes to name, from the top down.
  std::vector<std::uint32_t> chain;
  std::vector<SketchEntry> children;
};

class Sketch {
public:
  explicit Sketch(const TreeView& tree);

  [[nodiscard]] SketchLine line_of(std::uint32_t node) const;

private:
  enum class Kind : std::uint8_t { blank, punctuation, letter, part };

  [[nodiscard]] const RuleRole& role(std::uint32_t node) const {
    return (*roles_)[nodes_[node].rule];
  }
  [[nodiscard]] bool is_one_character(std::uint32_t node) const;
  [[nodiscard]] bool is_white_space(Span text) const;
  [[nodiscard]] bool is_inside_word(std::uint32_t offset, Span within) const;
  [[nodiscard]] bool is_token(std::uint32_t node) const;
  [[nodiscard]] Kind kind_of(std::uint32_t node, std::uint32_t parent) const;
  void measure(std::uint32_t node);
  [[nodiscard]] std::vector<SketchEntry> kept_children(std::uint32_t node) const;
  [[nodiscard]] std::vector<SketchEntry> telling_children(std::uint32_t node) const;
  [[nodiscard]] std::vector<SketchEntry> with_words_whole(std::span<const SketchEntry> children,
                                                          Span whole) const;
  [[nodiscard]] bool ends_chain(std::uint32_t node) const;
  void shorten(std::vector<std::uint32_t>& chain) const;

  const TreeView& tree_;
  std::span<const NodeRecord> nodes_;
  /// Null for a filtered tree.
  const IdVector<RuleId, RuleRole>* roles_;
  /// Each node's text without the filler at its ends. Empty for white space.
  LargeVector<Span> texts_;
};

} // namespace abnf
