#include <formatter/layout/data_blanks.hpp>

#include <abnf/graph/analysis.hpp>
#include <abnf/text/unicode.hpp>

#include <algorithm>

namespace abnf {
namespace {

/// Fewer characters, such as the digits, are rather a choice of tokens.
constexpr std::uint64_t alphabet_size = 26;
/// A character is followed through this many rules.
constexpr int max_rule_depth = 12;

bool is_visible(const Expr& expr) {
  return expr.kind == ExprKind::range
             ? expr.max > ' '
             : expr.kind == ExprKind::string && !std::ranges::all_of(expr.text, is_white<char32_t>);
}

bool takes(const Expr& terminal, char32_t blank) {
  return terminal.kind == ExprKind::range ? terminal.min <= blank && blank <= terminal.max
                                          : terminal.text.find(blank) != std::u32string::npos;
}

class BlankFinder {
public:
  BlankFinder(const RuleGraph& graph, const Layout& layout)
      : graph_(graph), layout_(layout), shapes_(graph.exprs.size()), found_(graph.rules.size()) {}

  IdVector<RuleId, DataBlanks> run() && {
    std::vector<RuleId> visible;
    for (const Expr& expr : graph_.exprs) {
      visible.insert(visible.end(), is_visible(expr) ? 1 : 0, expr.owner);
    }
    const RuleFlags shows = users_of(graph_, visible);
    for (const RuleId rule : graph_.rules.ids()) {
      found_[rule].is_white = !shows[rule];
    }
    for (int depth = 0; depth < max_rule_depth; ++depth) {
      for (const ExprId id : graph_.exprs.ids()) {
        shapes_[id] = shape_of(graph_.exprs[id]);
      }
    }
    // Parents come before their children.
    IdVector<ExprId, Place> places(graph_.exprs.size());
    for (std::size_t index = graph_.exprs.size(); index-- > 0;) {
      const auto id = id_at<ExprId>(index);
      judge(graph_.exprs[id], places[id]);
      pass_on(graph_.exprs[id], places[id], places);
    }
    return std::move(found_);
  }

private:
  struct Shape {
    bool is_white = false;
    /// How many characters it can be, with or without white space.
    std::uint64_t characters = 0;
    /// If it is one quote mark and nothing else.
    char32_t quote = 0;
    /// It can be one space, or hold a line end.
    bool is_plain_gap = false;
  };

  enum class Place : std::uint8_t { free, in_text, in_quotes };

  [[nodiscard]] Shape shape_of(const Expr& expr) const {
    const auto is_solid = [&](ExprId child) { return !shapes_[child].is_white; };
    const auto solids = std::ranges::count_if(expr.children, is_solid);
    Shape shape{solids == 0 && !is_visible(expr)};
    if (expr.kind == ExprKind::reference) {
      const Role role = layout_.rules[expr.rule].role;
      shape = shapes_[graph_.rules[expr.rule].body];
      shape.is_white = found_[expr.rule].is_white || role == Role::space;
      shape.characters = role == Role::none ? shape.characters : 0;
    } else if (expr.kind == ExprKind::range && !shape.is_white) {
      shape.characters = std::min(expr.max - expr.min, alphabet_size) + 1;
    } else if (expr.text.size() == 1 && !shape.is_white) {
      shape.characters = 1;
      shape.quote = std::u32string_view(U"\"'`").find(expr.text[0]) == std::u32string_view::npos
                        ? 0
                        : expr.text[0];
    } else if (expr.kind == ExprKind::alternation ||
               (expr.kind == ExprKind::concatenation && solids == 1)) {
      for (const ExprId child : expr.children) {
        shape.characters = std::min(shape.characters + shapes_[child].characters, alphabet_size);
      }
    }
    const bool needs_several = expr.kind == ExprKind::repetition && expr.min > 1;
    shape.is_plain_gap = shape.is_plain_gap || takes(expr, '\n') || takes(expr, '\r') ||
                         (takes(expr, ' ') && expr.text.size() < 2) ||
                         (!needs_several && std::ranges::any_of(expr.children, [&](ExprId child) {
                           return shapes_[child].is_plain_gap;
                         }));
    return shape;
  }

  void judge(const Expr& expr, Place place) {
    DataBlanks& owner = found_[expr.owner];
    if (expr.kind == ExprKind::reference) {
      const bool is_white =
          found_[expr.rule].is_white || layout_.rules[expr.rule].role == Role::space;
      const bool is_spaced_letter = shapes_[graph_.rules[expr.rule].body].characters > 0;
      if (place == Place::in_quotes ||
          (place == Place::in_text && (is_white || is_spaced_letter))) {
        owner.children.push_back(expr.rule);
      }
    } else if (place != Place::free || (expr.kind == ExprKind::range && is_visible(expr))) {
      for (const char blank : std::string_view(" \t\r\n")) {
        if (takes(expr, static_cast<char32_t>(blank)) &&
            owner.own.find(blank) == std::string::npos) {
          owner.own += blank;
        }
      }
    }
  }

  [[nodiscard]] bool is_indentation(const Expr& repetition) const {
    const Shape& step = shapes_[repetition.children.front()];
    return step.is_white && layout_.rules[repetition.owner].role != Role::space &&
           (!step.is_plain_gap ||
            (found_[repetition.owner].is_white &&
             to_lower(graph_.rules[repetition.owner].name).find("indent") != std::string::npos));
  }

  void pass_on(const Expr& expr, Place place, IdVector<ExprId, Place>& places) {
    if (expr.kind == ExprKind::repetition && expr.max > 1 &&
        shapes_[expr.children.front()].characters >= alphabet_size) {
      found_[expr.owner].is_text = true;
      place = std::max(place, Place::in_text);
    }
    if (expr.kind == ExprKind::repetition && expr.min < expr.max && is_indentation(expr)) {
      place = std::max(place, Place::in_text);
    }
    for (const ExprId child : expr.children) {
      places[child] = place;
    }
    const auto quote_of = [&](ExprId child) { return shapes_[child].quote; };
    for (auto child = expr.children.begin();
         expr.kind == ExprKind::concatenation && child != expr.children.end(); ++child) {
      const auto closer = quote_of(*child) == 0 ? expr.children.end()
                                                : std::ranges::find(child + 1, expr.children.end(),
                                                                    quote_of(*child), quote_of);
      while (closer != expr.children.end() && ++child != closer) {
        places[*child] = Place::in_quotes;
      }
    }
  }

  const RuleGraph& graph_;
  const Layout& layout_;
  IdVector<ExprId, Shape> shapes_;
  IdVector<RuleId, DataBlanks> found_;
};

} // namespace

IdVector<RuleId, DataBlanks> find_data_blanks(const RuleGraph& graph, const Layout& layout) {
  return BlankFinder(graph, layout).run();
}

} // namespace abnf
