#include <abnf/generate/traits.hpp>

#include <algorithm>

namespace abnf {

IdVector<ExprId, std::uint8_t> heights_of(const RuleGraph& graph) {
  constexpr std::uint8_t highest = 3;
  const std::vector<bool> is_recursive = strong_components(reference_digraph(graph)).on_cycle;
  const Users users(graph);
  IdVector<ExprId, std::uint8_t> heights(graph.exprs.size(), 0);
  std::vector<ExprId> pending;
  for (const ExprId id : graph.exprs.ids()) {
    const Expr& expr = graph.exprs[id];
    heights[id] =
        expr.kind == ExprKind::reference && is_recursive[index_of(expr.rule)] ? highest : 0;
    pending.push_back(id);
  }
  while (!pending.empty()) {
    const ExprId id = pending.back();
    pending.pop_back();
    for (ExprId user = users.first[id]; user != no_id<ExprId>; user = users.next[user]) {
      const bool repeats =
          graph.exprs[user].kind == ExprKind::repetition && graph.exprs[user].max > 1;
      const auto height =
          static_cast<std::uint8_t>(heights[id] + (repeats && heights[id] < highest ? 1 : 0));
      if (height > heights[user]) {
        heights[user] = height;
        pending.push_back(user);
      }
    }
  }
  return heights;
}

ExprFlags gap_exprs(const RuleGraph& graph) {
  return derives_only(graph,
                      [](const Expr& leaf) { return leaf.text == U" " || leaf.text == U"\n"; });
}

ExprFlags printable_exprs(const RuleGraph& graph, Encoding encoding) {
  const auto shows = [&](std::uint64_t first, std::uint64_t last) {
    return (first <= '~' && last >= ' ') || first == '\n' || first == '\r' ||
           (encoding == Encoding::utf8 && last >= 0xC0);
  };
  return derives_only(graph, [&](const Expr& leaf) {
    return leaf.kind == ExprKind::range ? shows(leaf.min, leaf.max)
                                        : leaf.kind == ExprKind::string &&
                                              std::ranges::all_of(leaf.text, [&](char32_t value) {
                                                return shows(value, value);
                                              });
  });
}

} // namespace abnf
