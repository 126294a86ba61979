#include <formatter/diagram/railroad.hpp>

#include <abnf/text/unicode.hpp>
#include <formatter/diagram/markup.hpp>
#include <formatter/diagram/track.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace abnf {
namespace {

/// What the page's column leaves for a track.
constexpr long page_width = 830;
/// Deep nesting makes a diagram wider than the page before it squeezes anything below this.
constexpr long least_width = 160;

bool is_visible(std::uint64_t value) {
  return value > ' ' && value <= '~';
}

Station string_station(const Expr& string) {
  Station station;
  if (!std::ranges::all_of(string.text,
                           [](char32_t value) { return value == ' ' || is_visible(value); })) {
    for (const char32_t value : string.text) {
      station.label +=
          fmt::format("{}{:02X}", station.label.empty() ? "%x" : ".", std::uint32_t{value});
    }
    return station;
  }
  const char quote = string.text.find(U'"') == std::u32string::npos ? '"' : '\'';
  station.label = quote;
  std::ranges::transform(string.text, std::back_inserter(station.label),
                         [](char32_t value) { return static_cast<char>(value); });
  station.label += quote;
  if (std::ranges::any_of(string.text, is_letter<char32_t>)) {
    station.remark = string.ignores_case ? "any case" : "exact case";
  }
  return station;
}

Station range_station(const Expr& range) {
  Station station;
  station.label = fmt::format("%x{:02X}-{:02X}", range.min, range.max);
  if (is_visible(range.min) && is_visible(range.max)) {
    station.remark =
        fmt::format("{} to {}", static_cast<char>(range.min), static_cast<char>(range.max));
  }
  return station;
}

/// Empty where the tracks say it all.
std::string count_remark(const Expr& repetition) {
  if (repetition.max == unbounded) {
    return repetition.min > 1 ? fmt::format("at least {} times", repetition.min) : "";
  }
  return repetition.min == repetition.max
             ? fmt::format("{} times", repetition.max)
             : fmt::format("{} to {} times", repetition.min, repetition.max);
}

class Drafter {
public:
  Drafter(const RuleGraph& graph, DiagramUse use) : graph_(graph), use_(use) {}

  [[nodiscard]] Track draw(ExprId id, long width) const {
    width = std::max(width, least_width);
    const Expr& expr = graph_.exprs[id];
    switch (expr.kind) {
    case ExprKind::alternation:
      return draw_choice(draw_children(expr, width - choice_margin));
    case ExprKind::concatenation:
      return draw_sequence(draw_children(expr, width - rows_margin), width);
    case ExprKind::repetition:
      return draw_repetition(expr, width);
    case ExprKind::reference:
      return draw_station({Station::Kind::rule,
                           graph_.rules[expr.rule].name,
                           {},
                           use_ == DiagramUse::in_page ? anchor_of(graph_, expr.rule) : ""},
                          width);
    case ExprKind::string:
      return draw_station(string_station(expr), width);
    case ExprKind::range:
      return draw_station(range_station(expr), width);
    default:
      return draw_station({Station::Kind::prose,
                           std::string(expr.location.text()),
                           expr.kind == ExprKind::broken ? "faulty" : "",
                           {}},
                          width);
    }
  }

private:
  [[nodiscard]] std::vector<Track> draw_children(const Expr& expr, long width) const {
    std::vector<Track> tracks;
    tracks.reserve(expr.children.size());
    for (const ExprId child : expr.children) {
      tracks.push_back(draw(child, width));
    }
    return tracks;
  }

  [[nodiscard]] Track draw_repetition(const Expr& expr, long width) const {
    const bool loops = expr.max != 1;
    const bool is_optional = expr.min == 0;
    Track track = draw(expr.children.front(),
                       width - (loops ? loop_margin : 0) - (is_optional ? choice_margin : 0));
    if (loops) {
      track = draw_loop(track, count_remark(expr));
    }
    return is_optional ? draw_bypass(track) : track;
  }

  const RuleGraph& graph_;
  DiagramUse use_;
};

} // namespace

std::string anchor_of(const RuleGraph& graph, RuleId rule) {
  const std::string& name = graph.rules[rule].name;
  return graph.find(name) == rule ? "rule-" + name
                                  : fmt::format("rule-{}.{}", name, index_of(rule));
}

std::string draw_rule(const RuleGraph& graph, RuleId rule, DiagramUse use) {
  std::string head = fmt::format("<title>{}</title>", escape_markup(graph.rules[rule].name));
  if (use == DiagramUse::alone) {
    head += fmt::format("<style>\n{}</style>", diagram_style());
  }
  return draw_diagram(Drafter(graph, use).draw(graph.rules[rule].body, page_width), head);
}

} // namespace abnf
