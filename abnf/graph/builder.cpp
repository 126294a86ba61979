#include <abnf/graph/builder.hpp>

#include <abnf/graph/directive_resolver.hpp>
#include <abnf/graph/lowering.hpp>
#include <abnf/graph/scope.hpp>
#include <abnf/graph/undefined_names.hpp>
#include <abnf/text/unicode.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <deque>
#include <map>
#include <utility>

namespace abnf {
namespace {

class Builder {
public:
  Builder(GrammarFiles files, Strictness strictness) : strictness_(strictness) {
    graph_.files = std::make_shared<const GrammarFiles>(std::move(files));
    core_scope_.add(graph_.files->core_rules, RuleOrigin::built_in);
    list_scope_.add(graph_.files->list_rules, RuleOrigin::built_in);
    for (const FileStack& library : graph_.files->libraries) {
      libraries_.emplace_back(&core_scope_);
      scope_.add_library(libraries_.back());
      stacks_.emplace_back(&libraries_.back(), &library);
    }
    for (Scope& library : libraries_) {
      for (const Scope& other : libraries_) {
        if (&other != &library) {
          library.add_library(other);
        }
      }
    }
    stacks_.emplace_back(&scope_, &graph_.files->stack);
    std::size_t elements = graph_.files->core_rules.elements.size();
    for (const auto& [scope, stack] : stacks_) {
      for (const GrammarFile& file : *stack) {
        scope->add(file.tree, file.origin);
        elements += file.tree.elements.size();
      }
    }
    graph_.exprs.reserve(elements);
    std::ranges::rotate(stacks_, stacks_.end() - 1);
  }

  RuleGraph build() && {
    Lowering lowering(graph_, list_scope_.find("separator")->first());
    const auto name_rules = [&](const Scope& scope) {
      for (const Binding& binding : scope.bindings()) {
        const std::string_view name = binding.first().name().text();
        if (scope_.find(name) == &binding) {
          graph_.names.emplace(to_lower(name), lowering.rule_for(binding));
        }
      }
    };
    name_rules(scope_);
    name_rules(core_scope_);
    std::ranges::for_each(libraries_, name_rules);
    lowering.lower_rules();
    for (const auto& [scope, stack] : stacks_) {
      for (const Binding& binding : scope->bindings()) {
        if (const std::optional<RuleId> rule = lowering.known_rule(binding)) {
          check_definitions(binding, *rule);
        }
      }
      for (const GrammarFile& file : *stack) {
        report_syntax(*scope, file, lowering);
      }
    }
    report_undefined_names(graph_, lowering.undefined_names());
    resolve_directives(graph_);
    sort_faults();
    return std::move(graph_);
  }

private:
  Diagnostic& report(FaultKind kind, RuleId rule, Location location, std::string message) {
    graph_.faults.push_back({kind, rule, location.diagnose(Severity::error, std::move(message))});
    return graph_.faults.back().diagnostic;
  }

  void mention_names(const Part& part, RuleId user) {
    std::vector<ElementId> pending{part.definition().body};
    while (!pending.empty()) {
      const Element& element = part.tree->elements[pending.back()];
      pending.pop_back();
      pending.insert(pending.end(), element.children.begin(), element.children.end());
      if (const auto named = element.children.empty()
                                 ? graph_.find(part.tree->source->text(element.span))
                                 : std::nullopt) {
        graph_.rules[user].mentions.push_back(*named);
      }
    }
  }

  void check_definitions(const Binding& binding, RuleId rule) {
    const Part& first = binding.first();
    if (!binding.base) {
      report(FaultKind::extension_without_base, rule, first.name(),
             fmt::format("\"=/\" adds to \"{}\", which is not defined with \"=\"",
                         first.name().text()));
    }
    for (const Part& again : binding.restatements) {
      if (first.tree->is_document) {
        graph_.rules[rule].restatements.push_back(again);
      } else if (first.definition().body != no_id<ElementId> &&
                 again.definition().body != no_id<ElementId> && !first.says_same_as(again)) {
        mention_names(again, rule);
        const std::string_view advice = first.name().text() == again.name().text()
                                            ? "to add alternatives, write \"=/\""
                                            : "names ignore case";
        report(
            FaultKind::duplicate_rule, rule, again.name(),
            fmt::format("\"{}\" is already defined differently; {}", again.name().text(), advice))
            .notes.push_back(first.name().diagnose(Severity::note, "the first definition is here"));
      }
    }
  }

  void report_syntax(const Scope& scope, const GrammarFile& file, const Lowering& lowering) {
    const SyntaxTree& tree = file.tree;
    const auto report_in = [&](DefinitionId id, Span span, std::string message, bool blocks) {
      RuleId rule = no_id<RuleId>;
      if (id != no_id<DefinitionId>) {
        const Binding& binding = *scope.find_own(tree.source->text(tree.definitions[id].name));
        const std::optional<Part>& base = binding.base;
        // A mistake in a definition that a later file replaced no longer matters.
        if (!lowering.known_rule(binding) ||
            (base && base->scope == &scope && base->tree > &tree)) {
          return;
        }
        rule = *lowering.known_rule(binding);
        blocks = !tree.is_document || !base || base->id == id || tree.definitions[id].is_extension;
      }
      report(FaultKind::syntax, rule, {tree.source.get(), span}, std::move(message));
      graph_.faults.back().blocks = blocks;
    };
    for (const SyntaxError& error : syntax_errors(tree, strictness_)) {
      // A stray line in one of a document's blocks leaves its rules whole.
      report_in(error.definition, error.span, error.message, !tree.is_document || !error.is_stray);
    }
  }

  void sort_faults() {
    std::map<std::string_view, std::size_t> ranks;
    for (const auto& [scope, stack] : stacks_) {
      for (const GrammarFile& file : *stack) {
        ranks.try_emplace(file.tree.source->name(), ranks.size());
      }
    }
    std::ranges::stable_sort(graph_.faults, {}, [&](const Fault& fault) {
      return std::pair(ranks[fault.diagnostic.file], fault.diagnostic.position.offset);
    });
  }

  Strictness strictness_;
  Scope core_scope_;
  Scope list_scope_{&core_scope_};
  Scope scope_{&core_scope_};
  std::deque<Scope> libraries_;
  /// The grammar's, then the libraries'.
  std::vector<std::pair<Scope*, const FileStack*>> stacks_;
  RuleGraph graph_;
};

} // namespace

RuleGraph build_rule_graph(GrammarFiles files, Strictness strictness) {
  return Builder(std::move(files), strictness).build();
}

} // namespace abnf
