// Things that a grammar says twice.
#include <abnf/lint/checks.hpp>
#include <abnf/text/interner.hpp>
#include <abnf/text/unicode.hpp>

#include <fmt/core.h>

#include <unordered_map>

namespace abnf::checks {
namespace {

enum class ShapeId : std::uint32_t {};

/// Keeps nested lists, which double, from growing without bound.
constexpr std::size_t max_compared_size = std::size_t{1} << 20U;

void report_nullable_repeats(LintContext& lint) {
  for (const ExprId id : lint.exprs()) {
    const Expr& expr = lint.graph().exprs[id];
    if (expr.kind == ExprKind::repetition && expr.max > 1 &&
        lint.nullable()[expr.children.front()]) {
      const Expr& element = lint.graph().exprs[expr.children.front()];
      lint.report(expr.owner, expr.location,
                  fmt::format("\"{}\" repeats something that can be empty", lint.name(expr.owner)),
                  element.kind == ExprKind::reference
                      ? fmt::format("\"{}\" is repeated elsewhere too", lint.name(element.rule))
                      : "");
    }
  }
}

/// Expressions that differ only in spelling get one id.
IdVector<ExprId, ShapeId> shapes_of(const RuleGraph& graph) {
  Interner<ShapeId, std::uint64_t> known;
  IdVector<ExprId, ShapeId> shapes;
  for (const Expr& expr : graph.exprs) {
    const bool is_opaque = expr.kind == ExprKind::prose || expr.kind == ExprKind::broken;
    std::vector<std::uint64_t> key{static_cast<std::uint64_t>(expr.kind), expr.min, expr.max,
                                   is_opaque ? shapes.size() : index_of(expr.rule)};
    for (const char32_t value : expr.text) {
      constexpr std::uint64_t either_case = std::uint64_t{1} << 32U;
      key.push_back(expr.ignores_case && is_letter(value) ? lower_case(value) | either_case
                                                          : value);
    }
    for (const ExprId child : expr.children) {
      key.push_back(index_of(shapes[child]));
    }
    shapes.add(known.intern(key).id);
  }
  return shapes;
}

void report_duplicate_alternatives(LintContext& lint) {
  const RuleGraph& graph = lint.graph();
  const IdVector<ExprId, ShapeId> shapes = shapes_of(graph);
  for (const Expr& expr : graph.exprs) {
    if (expr.kind != ExprKind::alternation) {
      continue;
    }
    std::unordered_map<ShapeId, Location> earlier;
    bool has_both_cases = false;
    for (const ExprId child : expr.children) {
      const Location again = graph.exprs[child].location;
      const auto [first, is_new] = earlier.try_emplace(shapes[child], again);
      if (is_new || !lint.is_users(again)) {
        continue;
      }
      const bool differs_in_case = again.text() != first->second.text() &&
                                   to_lower(again.text()) == to_lower(first->second.text());
      // A list of letters in both cases is one slip.
      if (differs_in_case && std::exchange(has_both_cases, true)) {
        continue;
      }
      const bool is_habit = differs_in_case && again.text().starts_with('"');
      lint.report(expr.owner, again,
                  fmt::format("\"{}\" already has this alternative{}", lint.name(expr.owner),
                              is_habit ? ": quoted strings ignore case" : ""),
                  is_habit ? "strings are written in both cases elsewhere too" : "")
          .diagnostic.notes.push_back(
              first->second.diagnose(Severity::note, "the first one is here"));
    }
  }
}

/// What an element says, whatever its groups, with lists spelled out as HTTP's appendices do it.
std::string meaning_of(const SyntaxTree& tree, ElementId id, ElementKind around) {
  const Element& element = tree.elements[id];
  const std::string_view written = tree.source->text(element.span);
  std::string parts;
  for (const ElementId child : element.children) {
    const ElementKind inside = element.kind == ElementKind::group ? around : element.kind;
    parts += (parts.empty()                              ? ""
              : element.kind == ElementKind::alternation ? "/"
                                                         : " ") +
             meaning_of(tree, child, inside);
  }
  switch (element.kind) {
  case ElementKind::alternation:
    return around == ElementKind::alternation ? parts : "(" + parts + ")";
  case ElementKind::concatenation:
  case ElementKind::group:
    return parts;
  case ElementKind::option:
    return fmt::format("0*1<{}>", parts);
  case ElementKind::repetition:
    return fmt::format("{}*{}<{}>", element.min, element.max ? std::to_string(*element.max) : "",
                       parts);
  case ElementKind::list:
    parts = fmt::format("{0} 0*<ows '44.' ows {0}>", parts.substr(0, max_compared_size));
    return element.min == 0 ? fmt::format("0*1<{}>", parts) : parts;
  case ElementKind::name:
    return to_lower(written);
  case ElementKind::prose:
    return to_lower(written.substr(0, written.find_first_of(",>")));
  case ElementKind::range:
    return fmt::format("{}-{}", element.min, *element.max);
  case ElementKind::string:
    break;
  }
  for (const char32_t value : element.text) {
    parts += element.ignores_case && is_letter(value)
                 ? std::string(1, static_cast<char>(lower_case(value)))
                 : fmt::format("{}.", std::uint32_t{value});
  }
  return "'" + parts + "'";
}

void report_restatements(LintContext& lint) {
  const auto meaning = [](const DefinitionRef& part) {
    const ElementId body = part.definition().body;
    return body == no_id<ElementId> ? "" : meaning_of(*part.tree, body, ElementKind::group);
  };
  for (const RuleId id : lint.rules()) {
    const Rule& rule = lint.graph().rules[id];
    const std::string standing = rule.restatements.empty() ? "" : meaning(rule.definitions.front());
    const auto other = std::ranges::find_if(rule.restatements, [&](const DefinitionRef& part) {
      return part.definition().body != no_id<ElementId> && meaning(part) != standing;
    });
    if (!standing.empty() && other != rule.restatements.end() && lint.is_users(other->name())) {
      lint.report(id, fmt::format("\"{}\" is also defined differently; this definition stands",
                                  rule.name))
          .diagnostic.notes.push_back(other->name().diagnose(
              Severity::note, other->definition().standing == Standing::local
                                  ? "the other one is here, and the rules beside it use it"
                                  : "the other one is here"));
    }
  }
}

} // namespace

const Check nullable_repeat{
    {"nullable-repeat", Severity::warning, true, "A repetition of something that can be empty.",
     "Any number of empty iterations fits anywhere, so every match is ambiguous and a naive parser "
     "loops. Make the repeated element take at least one character.",
     "gap = *( *SP / HTAB )\n"},
    report_nullable_repeats};

const Check duplicate_alternative{
    {"duplicate-alternative", Severity::warning, true, "An alternative that is listed twice.",
     "One of the two was probably meant to be something else. Quoted strings ignore case, so \"a\" "
     "and \"A\" are the same; that habit is reported once.",
     "exponent = \"e\" / \"E\"\n"},
    report_duplicate_alternatives};

const Check restated_rule{
    {"restated-rule", Severity::warning, true, "A document defines a rule twice, differently.",
     "The collected grammar at a document's end tends to drift from the rules in its text. A rule "
     "uses the definition that stands closest to it. Layout, groups and a spelled-out # list are "
     "no difference.",
     "The first form is\n\n   port = 1*DIGIT\n\nand the collected one is\n\n   port = *DIGIT\n"},
    report_restatements};

} // namespace abnf::checks
