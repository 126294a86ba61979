#include <tests/support/random_text.hpp>

#include <algorithm>

namespace abnf::testing {
namespace {

/// For each expression, the fewest nested rules that one of its derivations has.
/// Descending through the lowest children ends every sample.
class Heights {
public:
  static constexpr std::size_t none = 1000;

  explicit Heights(const RuleGraph& graph) : least_(graph.exprs.size(), none) {
    for (std::size_t round = 0; round <= graph.rules.size(); ++round) {
      for (const ExprId id : graph.exprs.ids()) {
        least_[id] = measure(graph, graph.exprs[id]);
      }
    }
  }

  std::size_t operator[](ExprId expr) const { return least_[expr]; }

private:
  [[nodiscard]] std::size_t measure(const RuleGraph& graph, const Expr& expr) const {
    const auto height = [&](ExprId child) { return least_[child]; };
    switch (expr.kind) {
    case ExprKind::alternation:
      return height(std::ranges::min(expr.children, {}, height));
    case ExprKind::concatenation:
      return height(std::ranges::max(expr.children, {}, height));
    case ExprKind::repetition:
      return expr.min == 0 ? 0 : height(expr.children.front());
    case ExprKind::reference:
      return std::min(none, height(graph.rules[expr.rule].body) + 1);
    case ExprKind::string:
    case ExprKind::range:
      return 0;
    default:
      return none;
    }
  }

  IdVector<ExprId, std::size_t> least_;
};

class Sampler {
public:
  Sampler(const RuleGraph& graph, std::size_t max_length, Random& random)
      : graph_(graph), heights_(graph), max_length_(max_length), random_(random) {}

  std::optional<std::string> sample(ExprId root, std::size_t depth) {
    if (heights_[root] == Heights::none) {
      return std::nullopt;
    }
    write(root, depth);
    return overrun() ? std::nullopt : std::optional(text_);
  }

private:
  [[nodiscard]] bool overrun() const { return text_.size() > max_length_ || steps_ > 100'000; }

  [[nodiscard]] bool can_call(ExprId id) const {
    const Expr& expr = graph_.exprs[id];
    return heights_[id] != Heights::none &&
           (expr.kind == ExprKind::reference ||
            std::ranges::any_of(expr.children, [&](ExprId child) { return can_call(child); }));
  }

  /// While `depth` is left, a child that calls a rule; else one of those that end soonest.
  ExprId choose_child(ExprId parent, std::size_t depth) {
    const std::vector<ExprId>& children = graph_.exprs[parent].children;
    std::vector<ExprId> fit;
    if (depth > 0) {
      std::ranges::copy_if(children, std::back_inserter(fit),
                           [&](ExprId child) { return can_call(child); });
    }
    if (fit.empty()) {
      std::ranges::copy_if(children, std::back_inserter(fit),
                           [&](ExprId child) { return heights_[child] <= heights_[parent]; });
    }
    return random_.pick(fit);
  }

  /// Beside the deep chain, a little nesting now and then makes the text irregular.
  std::size_t side_depth(std::size_t depth) {
    return depth > 2 && random_.one_in(6) ? random_.between(1, 2) : 0;
  }

  std::uint64_t choose_count(ExprId id, std::size_t depth) {
    const Expr& expr = graph_.exprs[id];
    const ExprId body = expr.children.front();
    if (heights_[body] == Heights::none || (depth == 0 && heights_[body] > heights_[id])) {
      return 0;
    }
    if (expr.max <= max_length_ && random_.one_in(2)) {
      return expr.max;
    }
    const std::uint64_t least = std::max<std::uint64_t>(expr.min, depth > 0 && can_call(body));
    return std::min(expr.max, least + random_.below(2));
  }

  void write_repetition(ExprId id, std::size_t depth) {
    const std::uint64_t count = choose_count(id, depth);
    const std::uint64_t deep = count == 0 ? 0 : random_.below(count);
    for (std::uint64_t index = 0; index < count && !overrun(); ++index) {
      write(graph_.exprs[id].children.front(), index == deep ? depth : side_depth(depth));
    }
  }

  void write(ExprId id, std::size_t depth) {
    ++steps_;
    if (overrun()) {
      return;
    }
    const Expr& expr = graph_.exprs[id];
    switch (expr.kind) {
    case ExprKind::alternation:
      return write(choose_child(id, depth), depth);
    case ExprKind::concatenation: {
      const ExprId deep = choose_child(id, depth);
      for (const ExprId child : expr.children) {
        write(child, child == deep ? depth : side_depth(depth));
      }
      return;
    }
    case ExprKind::repetition:
      return write_repetition(id, depth);
    case ExprKind::reference:
      return write(graph_.rules[expr.rule].body, depth == 0 ? 0 : depth - 1);
    case ExprKind::range:
      text_ += static_cast<char>(random_.between(expr.min, expr.max));
      return;
    default:
      for (const char32_t value : expr.text) {
        text_ += static_cast<char>(value);
      }
    }
  }

  const RuleGraph& graph_;
  Heights heights_;
  std::size_t max_length_;
  Random& random_;
  std::string text_;
  std::size_t steps_ = 0;
};

} // namespace

std::vector<std::string> all_texts(std::string_view alphabet, std::size_t max_length) {
  std::vector<std::string> texts = {""};
  for (std::size_t index = 0; texts[index].size() < max_length; ++index) {
    for (const char letter : alphabet) {
      texts.push_back(texts[index] + letter);
    }
  }
  return texts;
}

std::optional<std::string> sample_text(const RuleGraph& graph, RuleId start, std::size_t depth,
                                       std::size_t max_length, Random& random) {
  return Sampler(graph, max_length, random).sample(graph.rules[start].body, depth);
}

std::string mutate(std::string text, Random& random) {
  if (text.empty()) {
    return "a";
  }
  const std::size_t at = random.below(text.size());
  switch (random.below(4)) {
  case 0:
    return text.erase(at, 1);
  case 1:
    return text.insert(at, 1, text[at]);
  case 2:
    return text.replace(at, 1, 1, random.pick(text));
  default:
    return text.erase(at);
  }
}

} // namespace abnf::testing
