#include <abnf/lint/names.hpp>

#include <abnf/lint/span_end.hpp>
#include <abnf/match/grammar_access.hpp>

#include <map>

namespace abnf {
namespace {

bool names_rules(DirectiveKind kind) {
  return kind != DirectiveKind::extension && kind != DirectiveKind::import &&
         kind != DirectiveKind::encoding && kind != DirectiveKind::allow;
}

class NameLister {
public:
  explicit NameLister(const RuleGraph& graph) : graph_(graph) {
    for (const RuleId id : graph.rules.ids()) {
      for (const DefinitionRef& part : graph.rules[id].definitions) {
        const bool extends = part.definition().is_extension;
        parts_[{part.tree, part.id}] = {id, extends ? NameRole::extension : NameRole::definition};
      }
      for (const DefinitionRef& part : graph.rules[id].restatements) {
        parts_[{part.tree, part.id}] = {id, NameRole::restatement};
      }
    }
    for (const Expr& expr : graph.exprs) {
      if (expr.kind == ExprKind::reference) {
        targets_.emplace(std::pair(expr.location.source, expr.location.span.begin), expr.rule);
        if (expr.location.text().starts_with('<')) {
          by_prose_.emplace(std::pair(expr.owner, expr.location.text()), expr.rule);
        }
      }
    }
  }

  std::vector<NameUse> list() && {
    for (const GrammarFile& file : graph_.files->stack) {
      add_file(file.tree, true);
    }
    for (const FileStack& library : graph_.files->libraries) {
      for (const GrammarFile& file : library) {
        add_file(file.tree, false);
      }
    }
    add_file(graph_.files->core_rules, false);
    return std::move(names_);
  }

private:
  struct Part {
    std::optional<RuleId> rule;
    NameRole role = NameRole::restatement;
  };

  void add_file(const SyntaxTree& tree, bool is_own) {
    const Source& source = *tree.source;
    for (const DefinitionId id : tree.definitions.ids()) {
      const Definition& definition = tree.definitions[id];
      const auto known = parts_.find({&tree, id});
      const bool is_no_rule = definition.standing == Standing::reserve ||
                              definition.standing == Standing::describes_core_rule;
      if ((known == parts_.end() && (!is_own || is_no_rule)) ||
          definition.name.begin == definition.name.end) {
        continue;
      }
      const Part part =
          known == parts_.end() ? Part{graph_.find(source.text(definition.name))} : known->second;
      NameUse& name = add({&source, definition.name}, part.role, part.rule, is_own);
      name.definition = source.text(definition.span);
      name.definition_end = end_of({&source, definition.span});
      add_uses(tree, id, is_own);
      if (part.rule && definition.body != no_id<ElementId>) {
        add_prose(tree, definition.body, *part.rule, is_own);
      }
    }
    for (const Directive& directive : tree.directives) {
      if (is_own && names_rules(directive.kind)) {
        for (const Span name : directive.arguments) {
          add({&source, name}, NameRole::reference, graph_.find(source.text(name)), true);
        }
      }
    }
  }

  void add_uses(const SyntaxTree& tree, DefinitionId id, bool is_own) {
    const Source* const source = tree.source.get();
    for (const Span name : names_used(tree, id)) {
      // A broken or replaced definition was never resolved.
      if (const auto target = targets_.find({source, name.begin}); target != targets_.end()) {
        add({source, name}, NameRole::reference, target->second, is_own);
      } else if (is_own) {
        add({source, name}, NameRole::reference, graph_.find(source->text(name)), true);
      }
    }
  }

  /// A restatement's prose stands for what the same prose does in the definition that stands.
  void add_prose(const SyntaxTree& tree, ElementId id, RuleId owner, bool is_own) {
    const Element& element = tree.elements[id];
    const Location place{tree.source.get(), element.span};
    if (element.kind == ElementKind::prose) {
      const auto [first, last] = by_prose_.equal_range({owner, place.text()});
      if (first == last) {
        add(place, NameRole::prose, std::nullopt, is_own);
      }
      for (auto target = first; target != last; ++target) {
        add(place, NameRole::prose, target->second, is_own);
      }
    }
    for (const ElementId child : element.children) {
      add_prose(tree, child, owner, is_own);
    }
  }

  NameUse& add(Location place, NameRole role, std::optional<RuleId> rule, bool is_own) {
    const auto [source, span] = place;
    return names_.emplace_back(NameUse{role, std::string(place.text()), rule, is_own,
                                       source->name_at(span.begin), source->position(span.begin),
                                       end_of(place)});
  }

  const RuleGraph& graph_;
  std::map<std::pair<const SyntaxTree*, DefinitionId>, Part> parts_;
  std::map<std::pair<const Source*, std::uint32_t>, RuleId> targets_;
  std::multimap<std::pair<RuleId, std::string_view>, RuleId> by_prose_;
  std::vector<NameUse> names_;
};

} // namespace

std::vector<NameUse> list_names(const RuleSet& rules) {
  return NameLister(*GrammarAccess::graph(rules)).list();
}

} // namespace abnf
