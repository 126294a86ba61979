#include <abnf/graph/builder.hpp>

#include <abnf/graph/built_in_rules.hpp>
#include <abnf/graph/lowering.hpp>
#include <abnf/graph/scope.hpp>
#include <abnf/graph/undefined_names.hpp>
#include <abnf/syntax/reader.hpp>
#include <abnf/text/unicode.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

namespace abnf {
namespace {

constexpr std::string_view built_in_file = "<built-in>";

class Builder {
public:
  explicit Builder(std::span<const SyntaxTree> files) : files_(files) {
    core_scope_.add(core_rules_, RuleOrigin::built_in);
    list_scope_.add(list_rules_, RuleOrigin::built_in);
    std::size_t elements = core_rules_.elements.size();
    for (const SyntaxTree& file : files) {
      scope_.add(file, &file == files.data() ? RuleOrigin::grammar : RuleOrigin::overlay);
      graph_.sources.push_back(file.source);
      elements += file.elements.size();
    }
    graph_.sources.push_back(core_rules_.source);
    graph_.sources.push_back(list_rules_.source);
    graph_.exprs.reserve(elements);
  }

  RuleGraph build(Strictness strictness) && {
    Lowering lowering(graph_, list_scope_.find("separator")->first());
    for (const Scope* scope : {&scope_, &core_scope_}) {
      for (const Binding& binding : scope->bindings()) {
        std::string name = to_lower(binding.first().name().text());
        if (!graph_.names.contains(name)) {
          graph_.names.emplace(std::move(name), lowering.rule_for(binding));
        }
      }
    }
    lowering.lower_rules();
    for (const Binding& binding : scope_.bindings()) {
      check_definitions(binding, lowering.rule_for(binding));
    }
    for (const SyntaxTree& file : files_) {
      report_syntax(file, strictness);
    }
    report_undefined_names(graph_, files_, lowering.undefined_names());
    sort_faults();
    return std::move(graph_);
  }

private:
  Diagnostic& report(FaultKind kind, RuleId rule, Location location, std::string message) {
    graph_.faults.push_back({kind, rule, location.diagnose(Severity::error, std::move(message))});
    return graph_.faults.back().diagnostic;
  }

  void check_definitions(const Binding& binding, RuleId rule) {
    const Part& first = binding.first();
    if (!binding.base) {
      report(FaultKind::extension_without_base, rule, first.name(),
             fmt::format("\"=/\" adds to \"{}\", which is not defined with \"=\"",
                         first.name().text()));
    }
    for (const Part& again : binding.restatements) {
      const ElementId one = first.definition().body;
      const ElementId other = again.definition().body;
      if (one == no_id<ElementId> || other == no_id<ElementId> ||
          same_elements(*first.tree, one, other)) {
        continue;
      }
      const std::string_view advice = first.name().text() == again.name().text()
                                          ? "to add alternatives, write \"=/\""
                                          : "names ignore case";
      report(FaultKind::duplicate_rule, rule, again.name(),
             fmt::format("\"{}\" is already defined differently; {}", again.name().text(), advice))
          .notes.push_back(first.name().diagnose(Severity::note, "the first definition is here"));
    }
  }

  /// A mistake in a definition that an overlay replaced no longer matters.
  void report_in_definition(const SyntaxTree& file, DefinitionId id, Span span,
                            std::string message) {
    RuleId rule = no_id<RuleId>;
    if (id != no_id<DefinitionId>) {
      const std::string_view name = file.source->text(file.definitions[id].name);
      const std::optional<Part>& base = scope_.find(name)->base;
      if (base && base->origin == RuleOrigin::overlay && base->tree > &file) {
        return;
      }
      rule = *graph_.find(name);
    }
    report(FaultKind::syntax, rule, {file.source.get(), span}, std::move(message));
  }

  void report_syntax(const SyntaxTree& file, Strictness strictness) {
    for (const SyntaxError& error : file.errors) {
      report_in_definition(file, error.definition, error.span, error.message);
    }
    if (strictness == Strictness::standard_only) {
      for (const DialectUse& use : file.dialect_uses) {
        report_in_definition(file, use.definition, use.span, describe(use));
      }
    }
  }

  void sort_faults() {
    std::map<std::string_view, std::size_t> ranks;
    for (const SyntaxTree& file : files_) {
      ranks.try_emplace(file.source->name(), ranks.size());
    }
    std::ranges::stable_sort(graph_.faults, {}, [&](const Fault& fault) {
      return std::pair(ranks[fault.diagnostic.file], fault.diagnostic.position.offset);
    });
  }

  std::span<const SyntaxTree> files_;
  SyntaxTree core_rules_ = read_syntax(std::string(built_in_file), core_rules_text);
  SyntaxTree list_rules_ = read_syntax(std::string(built_in_file), list_rules_text);
  Scope core_scope_;
  Scope list_scope_{&core_scope_};
  Scope scope_{&core_scope_};
  RuleGraph graph_;
};

} // namespace

RuleGraph build_rule_graph(std::span<const SyntaxTree> files, Strictness strictness) {
  return Builder(files).build(strictness);
}

} // namespace abnf
