#include <abnf/graph/described_characters.hpp>

#include <abnf/syntax/built_in_rules.hpp>

namespace abnf {
namespace {

/// Of rules and elements inside each other.
constexpr std::size_t max_depth = 128;

void unite(ValueSet& set, const ValueSet& more) {
  set.insert(set.end(), more.begin(), more.end());
  set = normalise(std::move(set));
}

ValueSet values_of(const Element& terminal) {
  if (terminal.kind == ElementKind::range) {
    return clip(terminal.min, *terminal.max, Domain::terminals);
  }
  if (terminal.text.size() != 1) {
    return {};
  }
  const char32_t value = terminal.text.front();
  const char32_t other = terminal.ignores_case && is_letter(value) ? value ^ 0x20U : value;
  ValueSet values = clip(value, value, Domain::terminals);
  unite(values, clip(other, other, Domain::terminals));
  return values;
}

} // namespace

std::optional<DescribedCharacters> CharacterDescriber::describe(const Part& user, Location prose) {
  const std::optional<Description> description =
      user.tree->is_document ? read_description(prose.text()) : std::nullopt;
  if (!description) {
    return std::nullopt;
  }
  DescribedCharacters described;
  for (const Term& term : description->any) {
    const std::optional<Matches> matches = of_term(user, term, described.sources);
    if (!matches) {
      return std::nullopt;
    }
    unite(described.values, matches->characters);
  }
  for (const Term& term : description->except) {
    const std::optional<Matches> matches = of_term(user, term, described.sources);
    if (!matches || matches->characters.empty()) {
      return std::nullopt;
    }
    described.values = intersect(described.values, complement(matches->characters));
    described.longer_exception = matches->has_longer ? term.name : described.longer_exception;
  }
  for (const Term& term : description->also) {
    if (!term.values.empty()) {
      unite(described.values, term.values);
    } else if (described.also.emplace_back(names_.resolve_name(user, term.name).binding) ==
               nullptr) {
      return std::nullopt;
    }
  }
  return described.values.empty() ? std::nullopt : std::optional(described);
}

std::optional<CharacterDescriber::Matches>
CharacterDescriber::of_term(const Part& user, const Term& term,
                            std::vector<const Binding*>& sources) {
  std::string_view name = term.name;
  if (const std::string_view singular = name.substr(0, name.size() - 1);
      name.ends_with('s') && user.scope->find(name) == nullptr &&
      (is_core_rule(singular) || user.scope->find(singular) != nullptr)) {
    name = singular;
  }
  if (term.values.empty() || user.scope->find(name) != nullptr) {
    const Binding* binding = names_.resolve_name(user, name).binding;
    if (std::optional<Matches> matches = of_rule(binding)) {
      sources.push_back(binding);
      return matches;
    }
  }
  return term.values.empty() ? std::nullopt : std::optional(Matches{term.values, false, false});
}

std::optional<CharacterDescriber::Matches> CharacterDescriber::of_rule(const Binding* binding) {
  if (binding == nullptr) {
    return std::nullopt;
  }
  if (const auto [known, is_new] = rules_.try_emplace(binding); !is_new) {
    return known->second;
  }
  names_.complete(*binding);
  Matches all;
  for (const Part& part : binding->parts()) {
    const ElementId body = part.definition().body;
    const std::optional<Matches> matches =
        body == no_id<ElementId> || !binding->base ? std::nullopt : of_element(part, body);
    if (!matches) {
      return std::nullopt;
    }
    unite(all.characters, matches->characters);
    all.has_empty = all.has_empty || matches->has_empty;
    all.has_longer = all.has_longer || matches->has_longer;
  }
  return rules_[binding] = all;
}

std::optional<CharacterDescriber::Matches> CharacterDescriber::of_prose(const Part& part,
                                                                        Location prose) {
  const std::optional<DescribedCharacters> described = describe(part, prose);
  if (!described) {
    return of_rule(names_.resolve_prose(part, prose).binding);
  }
  Matches all{described->values, false, false};
  for (const Binding* also : described->also) {
    const std::optional<Matches> matches = of_rule(also);
    if (!matches) {
      return std::nullopt;
    }
    unite(all.characters, matches->characters);
    all.has_longer = all.has_longer || matches->has_longer;
  }
  return all;
}

std::optional<CharacterDescriber::Matches> CharacterDescriber::of_children(const Part& part,
                                                                           const Element& element) {
  const bool is_sequence = element.kind == ElementKind::concatenation;
  Matches all{{}, is_sequence, is_sequence};
  for (const ElementId child : element.children) {
    const std::optional<Matches> next = of_element(part, child);
    if (!next) {
      return std::nullopt;
    }
    if (is_sequence && !next->has_empty) {
      all.characters.clear();
    }
    if (!is_sequence || all.has_empty) {
      all.characters.insert(all.characters.end(), next->characters.begin(), next->characters.end());
    }
    all.has_empty =
        is_sequence ? all.has_empty && next->has_empty : all.has_empty || next->has_empty;
    all.has_longer = all.has_longer || next->has_longer;
  }
  all.characters = normalise(std::move(all.characters));
  if (element.kind == ElementKind::repetition || element.kind == ElementKind::list) {
    if (element.max == 0 || (element.min > 1 && !all.has_empty)) {
      all.characters.clear();
    }
    all.has_empty = all.has_empty || element.min == 0;
    all.has_longer = all.has_longer || element.max.value_or(2) > 1;
  }
  all.has_empty = all.has_empty || element.kind == ElementKind::option;
  return all;
}

std::optional<CharacterDescriber::Matches> CharacterDescriber::of_element(const Part& part,
                                                                          ElementId id) {
  const Element& element = part.tree->elements[id];
  const Location location{part.tree->source.get(), element.span};
  if (element.kind == ElementKind::string || element.kind == ElementKind::range) {
    return Matches{values_of(element), element.kind == ElementKind::string && element.text.empty(),
                   element.text.size() > 1};
  }
  if (depth_ == max_depth) {
    return std::nullopt;
  }
  ++depth_;
  std::optional<Matches> matches = element.kind == ElementKind::name
                                       ? of_rule(names_.resolve_name(part, location.text()).binding)
                                   : element.kind == ElementKind::prose
                                       ? of_prose(part, location)
                                       : of_children(part, element);
  --depth_;
  return matches;
}

} // namespace abnf
