// A chain of nodes with one span shares a line, a run of one-character nodes is one entry, and
// empty matches are left out:
//
//     URI "http://a.org:80"
//       scheme "http"
//       hier-part "//a.org:80"
//         authority "a.org:80"
//           host > reg-name "a.org"
//           port "80"
#include <abnf/tree/outline.hpp>

#include <abnf/text/unicode.hpp>

#include <algorithm>
#include <array>

namespace abnf {
namespace {

constexpr std::size_t max_indented_depth = 40;
constexpr std::size_t max_inner_text = 48;
constexpr std::size_t max_chain = 6;

/// Siblings that share a line: the nodes from `first` up to `after`.
struct Entry {
  std::uint32_t first = 0;
  std::uint32_t after = 0;
  std::uint32_t count = 0;
  std::uint32_t end = 0;
};

class Outline {
public:
  Outline(const TreeView& tree, TextWriter& out) : tree_(tree), nodes_(tree.nodes), out_(out) {}

  void print() {
    print_entry({0, nodes_[0].size, 1, nodes_[0].end});
    while (!open_.empty()) {
      Siblings& siblings = open_.back();
      const Entry entry = entry_at(siblings.next, siblings.after);
      siblings.next = entry.after;
      if (entry.count == 0) {
        open_.pop_back();
      } else {
        out_ << '\n';
        print_entry(entry);
      }
    }
  }

private:
  struct Siblings {
    std::uint32_t next;
    std::uint32_t after;
  };

  [[nodiscard]] bool is_character(const NodeRecord& node) const {
    return node.start < node.end &&
           node.end - node.start <= decode_character(tree_.bytes(node), tree_.charset).length;
  }

  /// A rule such as ALPHA or DIGIT, which spells out a word and does not give it structure.
  [[nodiscard]] bool is_core(const NodeRecord& node) const {
    constexpr std::array<std::string_view, 5> restated{"ALPHA", "BIT", "DIGIT", "HEXDIG", "VCHAR"};
    return tree_.graph.rules[node.rule].origin == RuleOrigin::built_in ||
           std::ranges::find(restated, tree_.name(node)) != restated.end();
  }

  /// The next entry among the siblings from `index` up to `after`; its count is 0 if there is none.
  [[nodiscard]] Entry entry_at(std::uint32_t index, std::uint32_t after) const {
    while (index < after && nodes_[index].start == nodes_[index].end) {
      index += nodes_[index].size;
    }
    if (index == after) {
      return {after, after, 0, 0};
    }
    const NodeRecord& first = nodes_[index];
    Entry entry{index, index + first.size, 1, first.end};
    while (is_character(first) && entry.after < after && is_character(nodes_[entry.after])) {
      const NodeRecord& next = nodes_[entry.after];
      if (!(next.rule == first.rule && next.start == entry.end) &&
          !(is_core(first) && is_core(next))) {
        break;
      }
      entry = {index, entry.after + next.size, entry.count + 1, next.end};
    }
    return entry;
  }

  void print_text(std::uint32_t start, std::uint32_t end, bool in_full) {
    out_ << ' '
         << quote_start(tree_.text.substr(start, end - start), tree_.charset,
                        in_full ? end : max_inner_text);
  }

  void print_run(const Entry& run) {
    std::vector<RuleId> named;
    for (std::uint32_t index = run.first; index < run.after; index += nodes_[index].size) {
      if (std::ranges::find(named, nodes_[index].rule) == named.end()) {
        out_ << (named.empty() ? "" : ", ") << tree_.name(nodes_[index]);
        named.push_back(nodes_[index].rule);
      }
    }
    (out_ << " (").number(run.count) << ')';
    print_text(nodes_[run.first].start, run.end, true);
  }

  void print_entry(const Entry& entry) {
    const std::size_t depth = open_.size();
    out_ << std::string(2 * std::min(depth, max_indented_depth), ' ');
    if (depth > max_indented_depth) {
      (out_ << '[').number(depth) << "] ";
    }
    if (entry.count > 1) {
      print_run(entry);
      return;
    }
    const NodeRecord& top = nodes_[entry.first];
    std::vector<std::uint32_t> chain{entry.first};
    bool is_leaf = false;
    while (true) {
      const Entry child = entry_at(chain.back() + 1, chain.back() + nodes_[chain.back()].size);
      const bool covers =
          child.count > 0 && nodes_[child.first].start == top.start && child.end == top.end;
      is_leaf = child.count == 0 || (covers && child.count > 1);
      if (is_leaf || !covers) {
        break;
      }
      chain.push_back(child.first);
    }
    const std::uint32_t index = chain.back();
    out_ << tree_.name(top) << (chain.size() > max_chain ? " > ..." : "");
    for (const std::uint32_t link : std::span(chain).last(std::min(chain.size(), max_chain) - 1)) {
      out_ << " > " << tree_.name(nodes_[link]);
    }
    print_text(top.start, top.end, is_leaf);
    if (!is_leaf) {
      open_.push_back({index + 1, index + nodes_[index].size});
    }
  }

  const TreeView& tree_;
  std::span<const NodeRecord> nodes_;
  TextWriter& out_;
  std::vector<Siblings> open_;
};

} // namespace

void print_outline(const TreeView& tree, TextWriter& out) {
  Outline(tree, out).print();
}

} // namespace abnf
