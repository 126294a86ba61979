#include <abnf/syntax/syntax_tree.hpp>

#include <abnf/text/unicode.hpp>

#include <algorithm>

namespace abnf {
namespace {

const Element& ungrouped(const SyntaxTree& tree, ElementId id) {
  while (tree.elements[id].kind == ElementKind::group) {
    id = tree.elements[id].children.front();
  }
  return tree.elements[id];
}

bool same_strings(const Element& left, const Element& right) {
  return std::ranges::equal(left.text, right.text, [&](char32_t one, char32_t other) {
    if (is_letter(one) && (left.ignores_case || right.ignores_case)) {
      return left.ignores_case == right.ignores_case && lower_case(one) == lower_case(other);
    }
    return one == other;
  });
}

} // namespace

bool same_elements(const SyntaxTree& tree, ElementId left, const SyntaxTree& other_tree,
                   ElementId right) {
  const Element& one = ungrouped(tree, left);
  const Element& other = ungrouped(other_tree, right);
  if (one.kind != other.kind) {
    return false;
  }
  if (one.kind == ElementKind::name || one.kind == ElementKind::prose) {
    return to_lower(tree.source->text(one.span)) == to_lower(other_tree.source->text(other.span));
  }
  return one.min == other.min && one.max == other.max && same_strings(one, other) &&
         std::ranges::equal(one.children, other.children, [&](ElementId first, ElementId second) {
           return same_elements(tree, first, other_tree, second);
         });
}

std::vector<Span> names_used(const SyntaxTree& tree, DefinitionId id) {
  const Definition& definition = tree.definitions[id];
  std::vector<Span> names = definition.mentions;
  std::vector<ElementId> pending(definition.body == no_id<ElementId> ? 0 : 1, definition.body);
  while (!pending.empty()) {
    const Element& element = tree.elements[pending.back()];
    pending.pop_back();
    pending.insert(pending.end(), element.children.rbegin(), element.children.rend());
    if (element.kind == ElementKind::name) {
      names.push_back(element.span);
    }
  }
  return names;
}

std::vector<SyntaxError> syntax_errors(const SyntaxTree& tree, Strictness strictness) {
  std::vector<SyntaxError> errors = tree.errors;
  if (strictness == Strictness::standard_only) {
    for (const DialectUse& use : tree.dialect_uses) {
      errors.push_back({use.span, describe(use), use.definition});
    }
  }
  std::ranges::stable_sort(errors, {}, [](const SyntaxError& error) { return error.span.begin; });
  return errors;
}

} // namespace abnf
