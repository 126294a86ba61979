#include <tests/support/naive_backtracker.hpp>
#include <tests/support/naive_recogniser.hpp>

#include <algorithm>
#include <functional>

namespace abnf::testing {
namespace {

/// Also bounds the depth of the recursion.
constexpr int max_steps = 3000;

struct GaveUp {};

class Backtracker {
public:
  /// Reads all that follows, from a position. On failure it leaves the nodes as they were.
  using Rest = std::function<bool(std::size_t)>;

  Backtracker(const RuleGraph& graph, std::u32string_view text) : graph_(graph), text_(text) {}

  [[nodiscard]] const NodeRecords& nodes() const { return nodes_; }

  bool read_rule(RuleId rule, std::size_t at, const Rest& rest) {
    const auto is_open_here = [&](const NodeRecord& node) {
      return node.rule == rule && node.start == at && node.size == 0;
    };
    if (std::ranges::any_of(nodes_, is_open_here)) {
      throw GaveUp();
    }
    const std::size_t index = nodes_.size();
    nodes_.push_back({rule, static_cast<std::uint32_t>(at), 0, 0});
    const bool found = read(graph_.rules[rule].body, at, [&](std::size_t end) {
      nodes_[index].end = static_cast<std::uint32_t>(end);
      nodes_[index].size = static_cast<std::uint32_t>(nodes_.size() - index);
      if (rest(end)) {
        return true;
      }
      nodes_[index].size = 0;
      return false;
    });
    if (!found) {
      nodes_.pop_back();
    }
    return found;
  }

private:
  bool read(ExprId id, std::size_t at, const Rest& rest) {
    if (++steps_ > max_steps) {
      throw GaveUp();
    }
    const Expr& expr = graph_.exprs[id];
    switch (expr.kind) {
    case ExprKind::alternation:
      return std::ranges::any_of(expr.children,
                                 [&](ExprId child) { return read(child, at, rest); });
    case ExprKind::concatenation:
      return read_from(expr, 0, at, rest);
    case ExprKind::repetition:
      return iterate(expr, 0, at, rest);
    case ExprKind::reference:
      return read_rule(expr.rule, at, rest);
    case ExprKind::string:
    case ExprKind::range:
      return takes(expr, at) && rest(at + terminal_length(expr));
    case ExprKind::prose:
    case ExprKind::broken:
      break;
    }
    return false;
  }

  bool read_from(const Expr& concatenation, std::size_t child, std::size_t at, const Rest& rest) {
    if (child == concatenation.children.size()) {
      return rest(at);
    }
    return read(concatenation.children[child], at,
                [&](std::size_t end) { return read_from(concatenation, child + 1, end, rest); });
  }

  bool iterate(const Expr& repetition, std::uint64_t done, std::size_t at, const Rest& rest) {
    const bool required = done < repetition.min;
    const auto go_on = [&](std::size_t end) {
      return (required || end > at) && iterate(repetition, done + 1, end, rest);
    };
    return (done < repetition.max && read(repetition.children.front(), at, go_on)) ||
           (!required && rest(at));
  }

  [[nodiscard]] bool takes(const Expr& terminal, std::size_t at) const {
    for (std::size_t index = 0; index < terminal_length(terminal); ++index) {
      if (at + index >= text_.size() || !terminal_takes(terminal, index, text_[at + index])) {
        return false;
      }
    }
    return true;
  }

  const RuleGraph& graph_;
  std::u32string_view text_;
  /// A node that is still being read has size 0.
  NodeRecords nodes_;
  int steps_ = 0;
};

} // namespace

std::optional<NodeRecords> backtrack(const RuleGraph& graph, RuleId start,
                                     std::u32string_view text) {
  Backtracker reader(graph, text);
  try {
    if (reader.read_rule(start, 0, [&](std::size_t end) { return end == text.size(); })) {
      return reader.nodes();
    }
    return std::nullopt;
  } catch (const GaveUp&) {
    return std::nullopt;
  }
}

} // namespace abnf::testing
