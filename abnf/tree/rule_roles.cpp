#include <abnf/tree/rule_roles.hpp>

#include <abnf/graph/padding.hpp>
#include <abnf/text/unicode.hpp>

#include <algorithm>
#include <array>

namespace abnf {
namespace {

/// The length of every match that is longer than an escape, or has no bound.
constexpr std::uint64_t long_match = 13;
/// A range of fewer values is a choice of signs, and no alphabet.
constexpr std::uint64_t least_alphabet = 8;
/// A shape is followed through this many rules, which also ends recursion.
constexpr int max_rule_depth = 12;

struct Shape {
  std::uint64_t longest = long_match;
  /// One of its choices is any character of an alphabet.
  bool has_alphabet = false;
  /// Fixed punctuation, with or without filler.
  bool is_punctuation = false;
};

bool is_punctuation(char32_t value) {
  return std::u32string_view(U"()[]{},:;.=\"'").find(value) != std::u32string_view::npos;
}

bool is_core(const Rule& rule) {
  constexpr std::array<std::string_view, 5> restated{"ALPHA", "BIT", "DIGIT", "HEXDIG", "VCHAR"};
  return rule.origin == RuleOrigin::built_in ||
         std::ranges::find(restated, rule.name) != restated.end();
}

class Judge {
public:
  explicit Judge(const RuleGraph& graph)
      : graph_(graph), filler_(filler_exprs(graph)), shapes_(graph.exprs.size()),
        roles_(graph.rules.size()) {}

  IdVector<RuleId, RuleRole> run() && {
    for (int depth = 0; depth < max_rule_depth; ++depth) {
      for (const ExprId id : graph_.exprs.ids()) {
        shapes_[id] = shape_of(graph_.exprs[id]);
      }
    }
    const auto on_cycle = strong_components(reference_digraph(graph_)).on_cycle;
    for (const RuleId id : graph_.rules.ids()) {
      roles_[id] = role_of(graph_.rules[id]);
      // Alternatives that never lead back are kinds, and no operators.
      if (graph_.exprs[graph_.rules[id].body].kind == ExprKind::alternation &&
          !on_cycle[index_of(id)]) {
        roles_[id].is_level = false;
      }
    }
    for (const Expr& expr : graph_.exprs) {
      judge_uses(expr);
    }
    return std::move(roles_);
  }

private:
  [[nodiscard]] Shape shape_of(const Expr& expr) const {
    switch (expr.kind) {
    case ExprKind::string:
      return {std::min<std::uint64_t>(expr.text.size(), long_match), false,
              std::ranges::all_of(expr.text, is_punctuation)};
    case ExprKind::range:
      return {1, expr.max >= expr.min + least_alphabet - 1, false};
    case ExprKind::reference:
      return shapes_[graph_.rules[expr.rule].body];
    case ExprKind::repetition: {
      const Shape& part = shapes_[expr.children.front()];
      return {std::min(part.longest * std::min(expr.max, long_match), long_match), false,
              part.is_punctuation && expr.min == expr.max};
    }
    case ExprKind::alternation:
    case ExprKind::concatenation:
      return joined_shape(expr);
    default:
      return {};
    }
  }

  [[nodiscard]] Shape joined_shape(const Expr& expr) const {
    const bool is_choice = expr.kind == ExprKind::alternation;
    Shape whole{0, false, !is_choice};
    for (const ExprId child : expr.children) {
      const Shape& part = shapes_[child];
      whole.longest = is_choice ? std::max(whole.longest, part.longest)
                                : std::min(whole.longest + part.longest, long_match);
      whole.has_alphabet = whole.has_alphabet || (is_choice && part.has_alphabet);
      whole.is_punctuation = whole.is_punctuation && (part.is_punctuation || filler_[child]);
    }
    return whole;
  }

  [[nodiscard]] RuleRole role_of(const Rule& rule) const {
    const Shape& shape = shapes_[rule.body];
    RuleRole role;
    role.is_filler = filler_[rule.body];
    role.is_comment = role.is_filler && to_lower(rule.name).ends_with("comment");
    role.takes_any_text = !role.is_filler && shape.has_alphabet && shape.longest == 1;
    role.is_short = shape.longest < long_match;
    role.is_character = shape.longest == 1;
    role.is_letter = role.is_character && !role.is_filler && is_core(rule);
    role.is_punctuation = shape.is_punctuation;
    role.is_level = is_level(graph_.exprs[rule.body]);
    return role;
  }

  [[nodiscard]] bool is_level(const Expr& body) const {
    const auto count = [&](const auto& test) {
      return std::ranges::count_if(body.children,
                                   [&](ExprId child) { return test(graph_.exprs[child]); });
    };
    const auto operands = count([](const Expr& part) { return part.kind == ExprKind::reference; });
    const auto options =
        count([](const Expr& part) { return part.kind == ExprKind::repetition && part.min == 0; });
    const auto operations =
        count([](const Expr& part) { return part.kind == ExprKind::concatenation; });
    return body.kind == ExprKind::alternation
               ? operands > 0 && operations > 0
               : body.kind == ExprKind::concatenation && operands > 0 && options > 0;
  }

  /// What a repetition spells a word with: `x` in `*x` or `*( [ space ] x )`.
  [[nodiscard]] std::optional<ExprId> repeated_letter(const Expr& expr) const {
    if (expr.kind != ExprKind::repetition || expr.max < 2) {
      return std::nullopt;
    }
    ExprId letter = expr.children.front();
    if (const Expr& part = graph_.exprs[letter];
        part.kind == ExprKind::concatenation && part.children.size() == 2 &&
        filler_[part.children.front()] &&
        graph_.exprs[part.children.front()].kind == ExprKind::repetition) {
      letter = part.children.back();
    }
    return shapes_[letter].has_alphabet ? std::optional(letter) : std::nullopt;
  }

  void judge_uses(const Expr& expr) {
    if (const std::optional<ExprId> letter = repeated_letter(expr)) {
      mark_letters(*letter);
      RuleRole& owner = roles_[expr.owner];
      owner.takes_any_text =
          owner.takes_any_text || (!owner.is_filler && shapes_[*letter].longest == 1);
    }
    for (std::size_t at = 0; at < expr.children.size(); ++at) {
      const ExprId child = expr.children[at];
      if (expr.kind == ExprKind::alternation && graph_.exprs[child].kind == ExprKind::reference) {
        roles_[graph_.exprs[child].rule].is_punctuation = false;
      }
      const bool is_initial = expr.kind == ExprKind::concatenation && shapes_[child].has_alphabet &&
                              at + 1 < expr.children.size() &&
                              repeated_letter(graph_.exprs[expr.children[at + 1]]);
      if (is_initial) {
        mark_letters(child);
      }
    }
  }

  void mark_letters(ExprId choices) {
    for (std::vector<ExprId> pending{choices}; !pending.empty();) {
      const ExprId id = pending.back();
      pending.pop_back();
      const Expr& expr = graph_.exprs[id];
      if (expr.kind == ExprKind::alternation) {
        pending.insert(pending.end(), expr.children.begin(), expr.children.end());
      } else if (expr.kind == ExprKind::reference) {
        RuleRole& role = roles_[expr.rule];
        if (!role.is_letter && !role.is_filler && (role.is_short || shapes_[id].has_alphabet)) {
          role.is_letter = true;
          pending.push_back(graph_.rules[expr.rule].body);
        }
      }
    }
  }

  const RuleGraph& graph_;
  ExprFlags filler_;
  IdVector<ExprId, Shape> shapes_;
  IdVector<RuleId, RuleRole> roles_;
};

} // namespace

const IdVector<RuleId, RuleRole>& RuleRoles::of(const RuleGraph& graph) const {
  std::call_once(is_known_, [&] { roles_ = Judge(graph).run(); });
  return roles_;
}

std::shared_ptr<const RuleRoles> roles_unless(const std::vector<std::string>& keep) {
  return keep.empty() ? std::make_shared<const RuleRoles>() : nullptr;
}

} // namespace abnf
