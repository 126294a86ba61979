#include <abnf/graph/scope.hpp>

#include <abnf/text/unicode.hpp>

namespace abnf {
namespace {

void define(Binding& binding, const Part& part) {
  if (binding.base && binding.base->tree == part.tree) {
    binding.restatements.push_back(part);
    return;
  }
  binding.base = part;
  binding.restatements.clear();
  std::erase_if(binding.extensions, [&](const Part& earlier) { return earlier.tree != part.tree; });
}

} // namespace

void Scope::add(const SyntaxTree& tree, RuleOrigin origin) {
  bindings_.reserve(bindings_.size() + tree.definitions.size());
  for (const DefinitionId id : tree.definitions.ids()) {
    const Part part{this, &tree, id, origin};
    const auto [entry, is_new] =
        indices_.try_emplace(to_lower(part.name().text()), bindings_.size());
    Binding& binding = is_new ? bindings_.emplace_back() : bindings_[entry->second];
    if (!part.definition().is_extension) {
      define(binding, part);
      continue;
    }
    if (is_new && fallback_ != nullptr) {
      if (const Binding* inherited = fallback_->find(entry->first)) {
        binding = *inherited;
      }
    }
    binding.extensions.push_back(part);
  }
}

const Binding* Scope::find(std::string_view name) const {
  if (const auto entry = indices_.find(to_lower(name)); entry != indices_.end()) {
    return &bindings_[entry->second];
  }
  return fallback_ != nullptr ? fallback_->find(name) : nullptr;
}

} // namespace abnf
