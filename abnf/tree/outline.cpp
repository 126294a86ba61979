// A line for each entry of the tree's sketch. Nodes with one text share a line, and a text is cut
// where the line would be too wide:
//
//     URI "http://a.org:80"
//       scheme "http"
//       hier-part "//a.org:80"
//         authority "a.org:80"
//           host > reg-name "a.org"
//           port "80"
#include <abnf/tree/outline.hpp>

#include <abnf/text/unicode.hpp>
#include <abnf/tree/sketch.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace abnf {
namespace {

constexpr std::size_t max_width = 100;
constexpr std::size_t max_indented_depth = 24;
/// In bytes, for a node whose children show the rest.
constexpr std::size_t max_inner_text = 48;
/// In columns: names give way to this much of a text.
constexpr std::size_t least_text = 16;

std::size_t width_of(std::string_view utf8) {
  std::size_t width = 0;
  for (const char byte : utf8) {
    // What takes three bytes or more is counted as wide, since much of it is.
    const auto value = static_cast<unsigned char>(byte);
    width += value >= 0xE0 ? 2 : (value & 0xC0U) != 0x80 ? 1 : 0;
  }
  return width;
}

class Outline {
public:
  Outline(const TreeView& tree, TextWriter& out) : tree_(tree), sketch_(tree), out_(out) {}

  void print() {
    const NodeRecord& root = tree_.nodes[0];
    print_entry({0, root.size, 1, {root.start, root.end}}, 0);
    while (!pending_.empty()) {
      const Pending next = pending_.back();
      pending_.pop_back();
      out_ << '\n';
      print_entry(next.entry, next.depth);
    }
  }

private:
  struct Pending {
    SketchEntry entry;
    std::uint32_t depth;
  };

  [[nodiscard]] bool is_filtered() const { return tree_.roles == nullptr; }
  [[nodiscard]] const std::string& name(std::uint32_t node) const {
    return tree_.name(tree_.nodes[node]);
  }

  static std::string margin(std::uint32_t depth) {
    return std::string(2 * std::min<std::size_t>(depth, max_indented_depth), ' ') +
           (depth > max_indented_depth ? fmt::format("[{}] ", depth) : "");
  }

  /// The text in quotes, or as much of it as fits after `head`.
  [[nodiscard]] std::string quoted(Span text, std::string_view head, bool is_leaf) const {
    const std::string_view bytes = tree_.text.substr(text.begin, text.end - text.begin);
    if (is_leaf && is_filtered()) {
      return quote_start(bytes, tree_.charset, bytes.size());
    }
    const std::size_t room = max_width - std::min(head.size(), max_width - least_text);
    std::size_t length = std::min(bytes.size(), is_leaf ? 2 * room : max_inner_text);
    while (true) {
      std::string shown = quote_start(bytes, tree_.charset, length);
      const std::size_t width = width_of(shown);
      if (width <= room || length == 0) {
        return shown;
      }
      // No byte takes more than six columns.
      length -= std::min(length, (width - room + 5) / 6);
    }
  }

  [[nodiscard]] std::string run_label(const SketchEntry& run, std::size_t room) const {
    std::vector<RuleId> named;
    std::string label;
    for (std::uint32_t node = run.first; node < run.after; node += tree_.nodes[node].size) {
      if (std::ranges::find(named, tree_.nodes[node].rule) != named.end()) {
        continue;
      }
      if (!named.empty() && label.size() + name(node).size() > room) {
        label += ", ...";
        break;
      }
      label += (named.empty() ? "" : ", ") + name(node);
      named.push_back(tree_.nodes[node].rule);
    }
    return fmt::format("{} ({}) ", label, run.count);
  }

  void print_entry(const SketchEntry& entry, std::uint32_t depth) {
    std::string head = margin(depth);
    if (entry.count != 1) {
      head += entry.count == 0 ? "" : run_label(entry, max_width - 2 * least_text - head.size());
      out_ << head << quoted(entry.text, head, true);
      return;
    }
    const SketchLine line = sketch_.line_of(entry.first);
    const bool is_leaf = line.children.empty();
    std::span<const std::uint32_t> chain = line.chain;
    const std::size_t wanted = std::max<std::size_t>(
        least_text, is_leaf && !is_filtered() ? entry.text.end - entry.text.begin + 2 : 0);
    // Names give way from the middle, since the first tells the place and the last the kind.
    std::size_t width = head.size() + name(chain.back()).size() + 1;
    for (; chain.size() > 1; chain = chain.subspan(1)) {
      const std::string& link = name(chain.front());
      width += link.size() + 3;
      if (is_filtered()) {
        head += link + ' ';
        if (head.size() + name(chain[1]).size() + 3 + least_text <= max_width) {
          head += "> ";
        } else {
          out_ << head << quoted(entry.text, head, false) << '\n';
          head = margin(++depth);
        }
      } else if (width + (chain.front() == line.chain.front() ? least_text : wanted) <= max_width ||
                 chain.front() == 0) {
        head += link + " > ";
      }
    }
    head += name(chain.back()) + ' ';
    out_ << head << quoted(entry.text, head, is_leaf);
    for (auto child = line.children.rbegin(); child != line.children.rend(); ++child) {
      pending_.push_back({*child, depth + 1});
    }
  }

  const TreeView& tree_;
  Sketch sketch_;
  TextWriter& out_;
  std::vector<Pending> pending_;
};

} // namespace

void print_outline(const TreeView& tree, TextWriter& out) {
  Outline(tree, out).print();
}

} // namespace abnf
