// Sound ABNF that probably does not say what its author meant.
#include <abnf/lint/checks.hpp>
#include <abnf/syntax/built_in_rules.hpp>
#include <abnf/text/unicode.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace abnf::checks {
namespace {

struct UsualRange {
  std::uint8_t first;
  std::uint8_t last;
};

constexpr auto usual_ranges = std::to_array<UsualRange>({{'0', '9'},
                                                         {'1', '9'},
                                                         {'0', '7'},
                                                         {'0', '5'},
                                                         {'A', 'F'},
                                                         {'a', 'f'},
                                                         {'A', 'Z'},
                                                         {'a', 'z'}});

void report_wrong_bases(LintContext& lint) {
  for (const ExprId id : lint.exprs()) {
    const Expr& expr = lint.graph().exprs[id];
    if (expr.kind != ExprKind::range) {
      continue;
    }
    const std::string written = to_lower(expr.location.text());
    for (const auto [first, last] : usual_ranges) {
      const std::string hex = fmt::format("{:x}-{:x}", first, last);
      const std::string decimal = fmt::format("{}-{}", first, last);
      if (written == "%d" + hex || written == "%x" + decimal) {
        const bool is_decimal = written[1] == 'd';
        lint.report(expr.owner, expr.location,
                    fmt::format(R"(this is {}; for "{}" to "{}", write %{}{})",
                                is_decimal ? "decimal" : "hexadecimal", static_cast<char>(first),
                                static_cast<char>(last), is_decimal ? 'x' : 'd',
                                written.substr(2)));
      }
    }
  }
}

/// Alternatives that were meant to stand side by side are of one sort.
enum class Sort : std::uint8_t { other, word, sign, core_rule };

Sort sort_of(const SyntaxTree& file, ElementId id) {
  const Element& element = file.elements[id];
  if (element.kind == ElementKind::name) {
    return is_core_rule(file.source->text(element.span)) ? Sort::core_rule : Sort::other;
  }
  if (element.kind != ElementKind::string || element.text.empty()) {
    return Sort::other;
  }
  return std::ranges::any_of(element.text, is_letter<char32_t>) ? Sort::word : Sort::sign;
}

/// A sequence that is whole as it stands: it has brackets of its own, as in `";" / "{" x "}"`, or
/// begins or ends as another alternative does, as in `LF / CR LF`.
bool is_whole(const SyntaxTree& file, const Element& alternation, ElementId id) {
  const Element& sequence = file.elements[id];
  if (sequence.kind != ElementKind::concatenation) {
    return false;
  }
  const ElementId first = sequence.children.front();
  const ElementId last = sequence.children.back();
  return (sequence.children.size() > 2 && sort_of(file, first) == Sort::sign &&
          sort_of(file, last) == Sort::sign) ||
         std::ranges::any_of(alternation.children, [&](ElementId other) {
           const Element& rival = file.elements[other];
           const bool is_long = rival.kind == ElementKind::concatenation;
           return other != id &&
                  (same_elements(file, first, file, is_long ? rival.children.front() : other) ||
                   same_elements(file, last, file, is_long ? rival.children.back() : other));
         });
}

/// In `x "+" / "-" y`, the stretch from `"+"` to `"-"`. One of `x` and `y` may be absent.
std::optional<Span> likely_group(const SyntaxTree& file, const Element& alternation) {
  std::vector<ElementId> choices = alternation.children;
  if (const Element& first = file.elements[choices.front()];
      first.kind == ElementKind::concatenation) {
    choices.front() = first.children.back();
  }
  if (const Element& last = file.elements[choices.back()];
      last.kind == ElementKind::concatenation) {
    choices.back() = last.children.front();
  }
  const Sort sort = sort_of(file, choices.front());
  if (choices == alternation.children || sort == Sort::other ||
      !std::ranges::all_of(choices, [&](ElementId id) { return sort_of(file, id) == sort; }) ||
      same_elements(file, choices.front(), file, choices.back()) ||
      is_whole(file, alternation, alternation.children.front()) ||
      is_whole(file, alternation, alternation.children.back())) {
    return std::nullopt;
  }
  return Span{file.elements[choices.front()].span.begin, file.elements[choices.back()].span.end};
}

void report_missing_groups(LintContext& lint, const SyntaxTree& file, DefinitionId id) {
  const Definition& definition = file.definitions[id];
  if (definition.body == no_id<ElementId> || definition.standing == Standing::reserve) {
    return;
  }
  for (std::vector<ElementId> pending{definition.body}; !pending.empty();) {
    const Element& element = file.elements[pending.back()];
    pending.pop_back();
    pending.insert(pending.end(), element.children.begin(), element.children.end());
    if (const std::optional<Span> group =
            element.kind == ElementKind::alternation ? likely_group(file, element) : std::nullopt) {
      lint.report(lint.rule_defined_by(file, id), {file.source.get(), *group},
                  "\"/\" binds loosest, so what stands beside these alternatives belongs to only "
                  "one of them; if it is meant for all, put them in a group");
    }
  }
}

} // namespace

const Check wrong_base{
    {"wrong-base", Severity::note, true, "A well-known range, written in the other base.",
     "The digits are %x30-39 or %d48-57. With the other letter, the same numbers are quite "
     "different characters.",
     "figure = %d30-39\n"},
    report_wrong_bases};

const Check missing_group{
    {"missing-group", Severity::warning, false, "Alternatives that probably lack a group.",
     "Concatenation binds tighter than \"/\", so the example matches \"+\" alone and not \"+1\". "
     "Put a group around the alternatives, or if it is meant so, around the concatenation.",
     "offset = \"+\" / \"-\" 1*DIGIT\n"},
    [](LintContext& lint) {
      for (const SyntaxTree* file : lint.files()) {
        for (const DefinitionId id : file->definitions.ids()) {
          report_missing_groups(lint, *file, id);
        }
      }
    }};

} // namespace abnf::checks
