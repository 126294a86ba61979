#include <abnf/graph/scope.hpp>

#include <abnf/text/unicode.hpp>

#include <algorithm>
#include <array>
#include <utility>

namespace abnf {
namespace {

/// A document rarely has more, and comparing them all with each other must stay cheap.
constexpr std::size_t max_compared_extensions = 256;

void define(Binding& binding, const Part& part) {
  if (binding.base && binding.base->tree == part.tree) {
    binding.restatements.push_back(part.tree->is_document ? std::exchange(*binding.base, part)
                                                          : part);
    return;
  }
  binding.base = part;
  binding.restatements.clear();
  std::erase_if(binding.extensions, [&](const Part& earlier) { return earlier.tree != part.tree; });
}

bool restates_extension(const Binding& binding, const Part& part) {
  return part.tree->is_document && binding.extensions.size() <= max_compared_extensions &&
         std::ranges::any_of(binding.extensions,
                             [&](const Part& earlier) { return earlier.says_same_as(part); });
}

/// Such as `host = <host, see [URI]>`.
bool only_refers_on(const Binding& binding) {
  const Part& part = binding.first();
  const ElementId body = part.definition().body;
  return body != no_id<ElementId> && part.tree->elements[body].kind == ElementKind::prose;
}

bool is_reference_word(std::string_view word) {
  constexpr std::array<std::string_view, 9> words{"see", "defined", "as",       "from",     "in",
                                                  "per", "of",      "imported", "specified"};
  return word.starts_with('[') || word.starts_with('(') ||
         std::ranges::find(words, to_lower(word)) != words.end();
}

} // namespace

void Scope::add(const SyntaxTree& tree, RuleOrigin origin) {
  for (const DefinitionId id : tree.definitions.ids()) {
    const Part part{{&tree, id}, this, origin};
    const auto [entry, is_new] =
        indices_.try_emplace(to_lower(part.name().text()), bindings_.size());
    Binding& binding = is_new ? bindings_.emplace_back() : bindings_[entry->second];
    if (!part.definition().is_extension) {
      define(binding, part);
      continue;
    }
    if (const Binding* inherited = is_new ? find_outside(part.name().text()) : nullptr) {
      binding = *inherited;
      binding.restatements.clear();
    }
    if (!restates_extension(binding, part)) {
      binding.extensions.push_back(part);
    }
  }
}

const Binding* Scope::find_own(std::string_view name) const {
  const auto entry = indices_.find(to_lower(name));
  return entry == indices_.end() ? nullptr : &bindings_[entry->second];
}

const Binding* Scope::find(std::string_view name) const {
  const Binding* own = find_own(name);
  return own != nullptr ? own : find_outside(name);
}

const Binding* Scope::find_outside(std::string_view name) const {
  const Binding* core = core_ == nullptr ? nullptr : core_->find_own(name);
  return core != nullptr ? core : find_in_libraries(name);
}

/// Of several, the one in the same case, then the one that is not itself a reference, then the
/// first.
const Binding* Scope::find_in_libraries(std::string_view name) const {
  const auto rank = [&](const Binding& binding) {
    return std::pair(binding.first().name().text() == name, !only_refers_on(binding));
  };
  const Binding* best = nullptr;
  for (const Scope* library : libraries_) {
    const Binding* found = library->find_own(name);
    if (found != nullptr && (best == nullptr || rank(*found) > rank(*best))) {
      best = found;
    }
  }
  return best;
}

const Binding* Scope::find_prose(std::string_view prose, std::string_view owner) const {
  if (libraries_.empty()) {
    return nullptr;
  }
  const std::vector<std::string_view> words = split_words(prose, " <>");
  if (words.empty()) {
    return nullptr;
  }
  const std::size_t name_end = words.front().find_first_of(",;:[(");
  const std::string_view name = words.front().substr(0, name_end);
  const bool names_rule =
      words.size() == 1 || name_end != std::string_view::npos || is_reference_word(words[1]);
  if (const Binding* named = names_rule ? find_in_libraries(name) : nullptr) {
    return named;
  }
  // `host = <Defined in RFC 3986>`
  const Binding* own = find_own(owner);
  return own != nullptr && only_refers_on(*own) && is_reference_word(words.front())
             ? find_in_libraries(owner)
             : nullptr;
}

} // namespace abnf
