#include <abnf/graph/scope.hpp>

#include <abnf/text/unicode.hpp>

#include <algorithm>

namespace abnf {
namespace {

/// A document rarely has more, and comparing them all with each other must stay cheap.
constexpr std::size_t max_compared_extensions = 256;

void define(Binding& binding, const Part& part) {
  if (binding.base && binding.base->tree == part.tree) {
    binding.restatements.push_back(part);
    return;
  }
  binding.base = part;
  binding.restatements.clear();
  std::erase_if(binding.extensions, [&](const Part& earlier) { return earlier.tree != part.tree; });
}

void extend(Binding& binding, const Part& part) {
  const bool is_restated =
      part.tree->is_document && binding.extensions.size() <= max_compared_extensions &&
      std::ranges::any_of(binding.extensions,
                          [&](const Part& earlier) { return earlier.says_same_as(part); });
  if (!is_restated) {
    binding.extensions.push_back(part);
  }
}

} // namespace

std::vector<Part> Binding::parts() const {
  std::vector<Part> all(base ? 1 : 0, first());
  all.insert(all.end(), extensions.begin(), extensions.end());
  return all;
}

std::optional<Location> Binding::sole_prose() const {
  const ElementId body = base ? base->definition().body : no_id<ElementId>;
  if (body == no_id<ElementId> || base->tree->elements[body].kind != ElementKind::prose) {
    return std::nullopt;
  }
  return Location{base->tree->source.get(), base->tree->elements[body].span};
}

Binding& Scope::binding_for(std::string_view name) {
  Binding*& binding = by_name_[to_lower(name)];
  if (binding == nullptr) {
    binding = &bindings_.emplace_back();
  }
  return *binding;
}

void Scope::add(const SyntaxTree& tree, RuleOrigin origin) {
  std::vector<Part> others;
  for (const DefinitionId id : tree.definitions.ids()) {
    const Part part{{&tree, id}, this, origin};
    const std::string_view name = part.name().text();
    switch (part.definition().standing) {
    case Standing::stands:
      (part.definition().is_extension ? extend : define)(binding_for(name), part);
      break;
    case Standing::local:
      locals_[{&tree, id}].base = part;
      [[fallthrough]];
    case Standing::restated:
    case Standing::rival:
      // A rule takes its place in the order where it is first defined.
      binding_for(name);
      others.push_back(part);
      break;
    case Standing::reserve:
      (part.definition().is_extension ? extend : define)(reserves_[to_lower(name)], part);
      break;
    case Standing::describes_core_rule:
      break;
    }
  }
  for (const Part& other : others) {
    binding_for(other.name().text()).restatements.push_back(other);
  }
  for (auto& [key, local] : locals_) {
    local.extensions = find(local.base->name().text())->extensions;
  }
}

void Scope::inherit(std::string_view name, const Binding& lender) {
  Binding& binding = binding_for(name);
  binding.base = lender.base;
  binding.restatements.clear();
  binding.extensions.insert(binding.extensions.begin(), lender.extensions.begin(),
                            lender.extensions.end());
  binding.inherited = &lender;
}

const Binding* Scope::find(std::string_view name) const {
  const auto entry = by_name_.find(to_lower(name));
  return entry == by_name_.end() ? nullptr : entry->second;
}

const Binding* Scope::find_for(const Part& user, std::string_view name) const {
  const Binding* standing = find(name);
  if (standing != nullptr && standing->first().tree == user.tree) {
    for (const DefinitionId id : user.definition().local_uses) {
      if (find(DefinitionRef{user.tree, id}.name().text()) == standing) {
        return &locals_.at({user.tree, id});
      }
    }
  }
  return standing;
}

const Binding* Scope::find_reserve(std::string_view name) const {
  const auto entry = reserves_.find(to_lower(name));
  return entry == reserves_.end() ? nullptr : &entry->second;
}

const Binding* Scope::binding_of(DefinitionRef definition) const {
  switch (definition.definition().standing) {
  case Standing::local:
    return &locals_.at({definition.tree, definition.id});
  case Standing::reserve:
    return find_reserve(definition.name().text());
  case Standing::describes_core_rule:
    return nullptr;
  default:
    return find(definition.name().text());
  }
}

} // namespace abnf
