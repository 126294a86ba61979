// Documents restate their rules: in a collected grammar, as a simplified sketch, as an older form
// in an appendix, or as another rule altogether. A reader takes the definition that stands with the
// rule at hand. So one definition of each name *stands*, and another that says something else is
// *local* to the rules that are closer to it.
#include <abnf/documents/restatements.hpp>

#include <abnf/documents/words.hpp>
#include <abnf/syntax/built_in_rules.hpp>

#include <algorithm>
#include <map>
#include <set>
#include <unordered_map>

namespace abnf {
namespace {

/// A name rarely has more, and each of its uses is compared with them all.
constexpr std::size_t max_compared_definitions = 32;

enum class Closeness : std::uint8_t { apart, same_part, same_chapter, same_section };

Closeness closeness(const Place& one, const Place& other) {
  return one.section == other.section                 ? Closeness::same_section
         : one.chapter == other.chapter               ? Closeness::same_chapter
         : one.is_in_appendix == other.is_in_appendix ? Closeness::same_part
                                                      : Closeness::apart;
}

enum class Substance : std::uint8_t { pointer, broken, elements };

struct Rivals {
  std::vector<DefinitionId> definitions;
  std::vector<DefinitionId> users;
  DefinitionId standing = no_id<DefinitionId>;
};

class Settler {
public:
  Settler(SyntaxTree& tree, const Places& places) : tree_(tree), places_(places) {}

  void run() {
    for (const DefinitionId id : tree_.definitions.ids()) {
      Definition& definition = tree_.definitions[id];
      ++section_sizes_[places_[id].section];
      ++chapter_sizes_[places_[id].chapter];
      if (definition.standing == Standing::stands && !definition.is_extension) {
        if (describes_core_rule(id)) {
          definition.standing = Standing::describes_core_rule;
        } else {
          rivals_[key_of(definition.name)].definitions.push_back(id);
        }
      }
    }
    std::erase_if(rivals_, [](const auto& entry) { return entry.second.definitions.size() == 1; });
    for (const DefinitionId user : tree_.definitions.ids()) {
      for (Rivals* rivals : restated_uses(user)) {
        rivals->users.push_back(user);
      }
    }
    for (auto& [name, rivals] : rivals_) {
      choose_standing(rivals);
    }
    choose_locals();
  }

private:
  [[nodiscard]] std::string key_of(Span name) const { return to_lower(tree_.source->text(name)); }

  [[nodiscard]] Substance substance(DefinitionId id) const {
    const ElementId body = tree_.definitions[id].body;
    return body == no_id<ElementId>                          ? Substance::broken
           : tree_.elements[body].kind == ElementKind::prose ? Substance::pointer
                                                             : Substance::elements;
  }

  /// `DIGIT = <as in RFC 5234>`. A `char` in lower case is the document's own.
  [[nodiscard]] bool describes_core_rule(DefinitionId id) const {
    const std::string_view name = tree_.source->text(tree_.definitions[id].name);
    return substance(id) == Substance::pointer && is_core_rule(name) &&
           std::ranges::none_of(name, [](char letter) { return letter >= 'a'; });
  }

  std::set<Rivals*> restated_uses(DefinitionId user) {
    std::set<Rivals*> found;
    if (rivals_.empty()) {
      return found;
    }
    for (const Span use : names_used(tree_, user)) {
      const auto entry = rivals_.find(key_of(use));
      if (entry != rivals_.end() && entry->first != key_of(tree_.definitions[user].name)) {
        found.insert(&entry->second);
      }
    }
    return found;
  }

  void choose_standing(Rivals& rivals) {
    std::vector<DefinitionId>& all = rivals.definitions;
    for (const DefinitionId id : all) {
      tree_.definitions[id].standing = Standing::restated;
    }
    all.erase(all.begin(), all.end() - static_cast<std::ptrdiff_t>(
                                           std::min(all.size(), max_compared_definitions)));
    const auto claim = [&](DefinitionId id) {
      Closeness nearest = Closeness::apart;
      for (const DefinitionId user : rivals.users) {
        nearest = std::max(nearest, closeness(places_[user], places_[id]));
      }
      return std::tuple(substance(id), !places_[id].is_informative,
                        nearest >= Closeness::same_chapter, nearest);
    };
    rivals.standing = std::ranges::max(all, {}, [&](DefinitionId id) {
      const auto [kind, is_normative, is_used, nearest] = claim(id);
      return std::tuple(kind, is_normative, is_used,
                        is_used ? chapter_sizes_[places_[id].chapter] : 0, nearest,
                        is_used ? section_sizes_[places_[id].section] : 0, id);
    });
    const DefinitionRef standing{&tree_, rivals.standing};
    for (const DefinitionId id : all) {
      // A collected grammar outweighs the pieces in the text.
      constexpr std::size_t collected = 4;
      const bool is_outweighed = section_sizes_[places_[rivals.standing].section] >=
                                 collected * section_sizes_[places_[id].section];
      if (substance(id) == Substance::elements && claim(id) == claim(rivals.standing) &&
          !is_outweighed && !standing.says_same_as({&tree_, id})) {
        tree_.definitions[id].standing = Standing::rival;
      }
    }
    tree_.definitions[rivals.standing].standing = Standing::stands;
  }

  [[nodiscard]] DefinitionId definition_for(DefinitionId user, const Rivals& rivals) const {
    const Place& here = places_[user];
    const DefinitionId closest = std::ranges::max(rivals.definitions, {}, [&](DefinitionId id) {
      return std::tuple(substance(id), here.is_informative || !places_[id].is_informative,
                        closeness(here, places_[id]), id == rivals.standing, id);
    });
    const DefinitionRef standing{&tree_, rivals.standing};
    return substance(closest) != Substance::elements || standing.says_same_as({&tree_, closest})
               ? rivals.standing
               : closest;
  }

  void choose_locals() {
    std::vector<DefinitionId> pending;
    for (const DefinitionId id : tree_.definitions.ids()) {
      if (tree_.definitions[id].standing == Standing::stands) {
        pending.push_back(id);
      }
    }
    while (!pending.empty()) {
      const DefinitionId user = pending.back();
      pending.pop_back();
      for (const Rivals* rivals : restated_uses(user)) {
        const DefinitionId meant = definition_for(user, *rivals);
        if (meant == rivals->standing) {
          continue;
        }
        tree_.definitions[user].local_uses.push_back(meant);
        if (std::exchange(tree_.definitions[meant].standing, Standing::local) != Standing::local) {
          pending.push_back(meant);
        }
      }
    }
  }

  SyntaxTree& tree_;
  const Places& places_;
  /// By name in lower case.
  std::unordered_map<std::string, Rivals> rivals_;
  std::map<std::size_t, std::size_t> section_sizes_;
  std::map<std::size_t, std::size_t> chapter_sizes_;
};

} // namespace

void settle_restatements(SyntaxTree& tree, const Places& places) {
  Settler(tree, places).run();
}

} // namespace abnf
