// `mode = 'fast'`, `path = usr/local` and `timeout = 30s` are ABNF too, so reading as such is no
// evidence. A value such as `%x41` is, and so is a known rule in a structure.
#include <abnf/formatter.hpp>

#include <abnf/syntax/built_in_rules.hpp>
#include <abnf/syntax/reader.hpp>
#include <abnf/text/failure.hpp>
#include <abnf/text/unicode.hpp>

#include <algorithm>
#include <set>

namespace abnf {
namespace {

struct Evidence {
  /// What no other notation has.
  bool is_certain = false;
  bool has_structure = false;
  bool has_choice_of_strings = false;
  bool uses_known_rule = false;
  bool uses_unknown_rule = false;
};

Evidence evidence_in(const SyntaxTree& tree) {
  const Source& source = *tree.source;
  std::set<std::string> defined;
  for (const Definition& definition : tree.definitions) {
    defined.insert(to_lower(source.text(definition.name)));
  }
  const auto is_core = [&](const Element& element) {
    const std::string_view name = source.text(element.span);
    return element.kind == ElementKind::name && is_core_rule(name) &&
           std::ranges::none_of(name, [](char letter) { return letter >= 'a'; });
  };
  const auto is_known = [&](const Element& element) {
    return is_core(element) || (element.kind == ElementKind::name &&
                                defined.contains(to_lower(source.text(element.span))));
  };
  Evidence found{!tree.directives.empty()};
  for (const Element& element : tree.elements) {
    const auto has_child = [&](const auto& test) {
      return std::ranges::any_of(element.children,
                                 [&](ElementId id) { return test(tree.elements[id]); });
    };
    const bool is_starred = element.kind == ElementKind::repetition &&
                            source.text(element.marks.front()).find('*') != std::string_view::npos;
    found.is_certain |= source.text(element.span).starts_with('%') ||
                        (is_starred && has_child([&](const Element& part) {
                           return part.kind == ElementKind::group || is_core(part);
                         }));
    found.has_structure |= is_starred || element.kind == ElementKind::alternation ||
                           element.kind == ElementKind::concatenation;
    found.has_choice_of_strings |=
        element.kind == ElementKind::alternation &&
        !has_child([](const Element& part) { return part.kind == ElementKind::name; });
    found.uses_known_rule |= is_known(element);
    found.uses_unknown_rule |= element.kind == ElementKind::name && !is_known(element);
  }
  return found;
}

} // namespace

Result<bool> is_plainly_abnf(std::string_view text) {
  return guarded<bool>([&] {
    const SyntaxTree tree = read_syntax(decode_source({}, text));
    const Evidence found = evidence_in(tree);
    // In other languages these are usual, and would be rewritten.
    const bool has_foreign_sign = std::ranges::any_of(tree.dialect_uses, [](const DialectUse& use) {
      return use.dialect == Dialect::single_quotes || use.dialect == Dialect::colon_equals ||
             use.dialect == Dialect::bar;
    });
    return found.is_certain ||
           (found.has_structure && !found.uses_unknown_rule && !has_foreign_sign &&
            (found.uses_known_rule || found.has_choice_of_strings));
  });
}

} // namespace abnf
