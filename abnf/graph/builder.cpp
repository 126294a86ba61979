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
  Builder(const std::shared_ptr<GrammarFiles>& files, Strictness strictness)
      : strictness_(strictness), shelf_(*files), names_(shelf_, core_scope_) {
    graph_.files = files;
    core_scope_.add(files->core_rules, RuleOrigin::built_in);
    list_scope_.add(files->list_rules, RuleOrigin::built_in);
    std::size_t elements = files->core_rules.elements.size();
    for (const Volume& volume : shelf_.volumes()) {
      for (const GrammarFile& file : volume.files()) {
        elements += file.tree.elements.size();
      }
    }
    graph_.exprs.reserve(elements);
  }

  RuleGraph build() && {
    Lowering lowering(graph_, shelf_, names_, list_scope_.find("separator")->first());
    add_roots(lowering);
    lowering.lower_rules();
    name_borrowed_rules();
    for (const Volume& volume : shelf_.volumes()) {
      for (const Binding& binding : volume.scope().bindings()) {
        const std::optional<RuleId> rule = lowering.known_rule(binding);
        // A rule that the grammar has adopted is checked as the grammar's.
        if (rule && (volume.kind() == Volume::Kind::grammar || !graph_.rules[*rule].is_own())) {
          check_definitions(binding, *rule);
        }
      }
      for (const GrammarFile& file : volume.files()) {
        report_syntax(volume, file, lowering);
        for (const Diagnostic& stand_in : file.stand_ins) {
          graph_.remarks.push_back({RemarkKind::stand_in, no_id<RuleId>, stand_in});
        }
        for (const Diagnostic& unread : file.surroundings.unread) {
          if (volume.kind() != Volume::Kind::found) {
            graph_.remarks.push_back({RemarkKind::unread_include, no_id<RuleId>, unread});
          }
        }
      }
    }
    report_undefined_names(graph_, shelf_, lowering.undefined_names());
    resolve_directives(graph_);
    sort_faults();
    return std::move(graph_);
  }

private:
  /// The rules that a user can start from although no rule uses them.
  void add_roots(Lowering& lowering) {
    const auto name_rule = [&](const Binding& binding) {
      if (std::string name = to_lower(binding.first().name().text());
          !graph_.names.contains(name)) {
        graph_.names.emplace(std::move(name), lowering.rule_for(binding));
      }
    };
    Volume& grammar = shelf_.grammar();
    std::ranges::for_each(grammar.scope().bindings(), name_rule);
    std::ranges::for_each(core_scope_.bindings(), name_rule);
    for (const Volume* library : shelf_.named()) {
      for (const Binding& binding : library->scope().bindings()) {
        const Binding* chosen =
            LenderSearch(shelf_, grammar, binding.first().name().text(), {}).among_named().binding;
        name_rule(chosen != nullptr ? *chosen : binding);
      }
    }
    const std::string& wanted = graph_.files->wanted_rule;
    if (!wanted.empty() && !graph_.find(wanted) &&
        !grammar.clues().missing().contains(to_lower(wanted))) {
      if (const Binding* binding = names_.resolve_start_rule(wanted).binding) {
        name_rule(*binding);
      }
    }
  }

  /// A name means what it does in the grammar's own rules, and else the nearest rule that has it.
  void name_borrowed_rules() {
    const Scope& own = shelf_.grammar().scope();
    for (const Expr& expr : graph_.exprs) {
      if (expr.kind == ExprKind::reference && graph_.rules[expr.owner].is_own() &&
          graph_.rules[expr.rule].origin == RuleOrigin::library &&
          own.find(graph_.rules[expr.rule].name) == nullptr) {
        graph_.names.insert_or_assign(to_lower(graph_.rules[expr.rule].name), expr.rule);
      }
    }
    for (const RuleId rule : graph_.rules.ids()) {
      if (graph_.rules[rule].origin != RuleOrigin::built_in) {
        graph_.names.try_emplace(to_lower(graph_.rules[rule].name), rule);
      }
    }
  }

  Diagnostic& report(FaultKind kind, RuleId rule, Location location, std::string message) {
    graph_.faults.push_back({kind, rule, location.diagnose(Severity::error, std::move(message))});
    return graph_.faults.back().diagnostic;
  }

  void mention_names(const Part& part, RuleId user) {
    for (const Span name : names_used(*part.tree, part.id)) {
      if (const auto named = graph_.find(part.tree->source->text(name))) {
        graph_.rules[user].mentions.push_back(*named);
      }
    }
  }

  void check_definitions(const Binding& binding, RuleId rule) {
    const Part& first = binding.first();
    if (!binding.base) {
      const std::optional<RfcNumber> missing = names_.complete(binding).missing;
      report(FaultKind::extension_without_base, rule, first.name(),
             fmt::format("\"=/\" adds to \"{}\", which is not defined with \"=\"{}",
                         first.name().text(),
                         missing ? "; it may come from " + shelf_.describe_missing(*missing) : ""));
    }
    for (const Part& again : binding.restatements) {
      if (first.tree->is_document) {
        graph_.rules[rule].restatements.push_back(again);
        if (again.definition().standing == Standing::rival) {
          Diagnostic warning = first.name().diagnose(
              Severity::warning, fmt::format("\"{}\" is also defined differently; this definition "
                                             "is used, and --with chooses another",
                                             first.name().text()));
          warning.notes.push_back(again.name().diagnose(Severity::note, "the other one is here"));
          graph_.remarks.push_back({RemarkKind::rival_definition, rule, std::move(warning)});
        }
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

  void report_syntax(const Volume& volume, const GrammarFile& file, const Lowering& lowering) {
    const SyntaxTree& tree = file.tree;
    for (const SyntaxError& error : syntax_errors(tree, strictness_)) {
      RuleId rule = no_id<RuleId>;
      // A stray line in one of a document's blocks leaves its rules whole.
      bool blocks = !tree.is_document || !error.is_stray;
      if (error.definition != no_id<DefinitionId>) {
        const Binding* binding = volume.scope().binding_of({&tree, error.definition});
        // A mistake in a definition that a later file replaced no longer matters.
        if (binding == nullptr || !lowering.known_rule(*binding) ||
            (binding->base && binding->base->scope == &volume.scope() &&
             binding->base->tree > &tree)) {
          continue;
        }
        rule = *lowering.known_rule(*binding);
        const Standing standing = tree.definitions[error.definition].standing;
        blocks = standing != Standing::restated && standing != Standing::rival;
      }
      if (volume.kind() == Volume::Kind::grammar ||
          (blocks && (rule != no_id<RuleId> || volume.kind() == Volume::Kind::named))) {
        report(FaultKind::syntax, rule, {tree.source.get(), error.span}, error.message);
        graph_.faults.back().blocks = blocks;
      }
    }
  }

  void sort_faults() {
    std::map<std::string_view, std::size_t> ranks;
    for (const Volume& volume : shelf_.volumes()) {
      for (const GrammarFile& file : volume.files()) {
        ranks.try_emplace(file.tree.source->name(), ranks.size());
      }
    }
    std::ranges::stable_sort(graph_.faults, {}, [&](const Fault& fault) {
      const auto rank = ranks.find(fault.diagnostic.file);
      return std::tuple(rank == ranks.end() ? ranks.size() : rank->second,
                        std::string_view(fault.diagnostic.file), fault.diagnostic.position.offset);
    });
  }

  Strictness strictness_;
  Scope core_scope_;
  Scope list_scope_;
  Shelf shelf_;
  NameResolver names_;
  RuleGraph graph_;
};

} // namespace

RuleGraph build_rule_graph(GrammarFiles files, Strictness strictness) {
  return Builder(std::make_shared<GrammarFiles>(std::move(files)), strictness).build();
}

} // namespace abnf
