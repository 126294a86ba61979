// The names that a grammar takes from other documents.
#include <abnf/graph/analysis.hpp>
#include <abnf/graph/loader.hpp>
#include <abnf/lint/lint.hpp>
#include <abnf/text/failure.hpp>

#include <set>

namespace abnf {

Result<std::vector<Import>> list_imports(const std::string& path, const LoadOptions& options) {
  return guarded<std::vector<Import>>([&] {
    const RuleGraph graph = load_rule_graph(path, options);
    const RuleFlags matters = options.start_rule.empty()
                                  ? rules_of_grammar(graph)
                                  : used_rules(graph, require_rule(graph, options.start_rule));
    std::vector<Import> imports;
    std::set<std::tuple<const Source*, const Source*, std::uint32_t>> listed;
    for (const auto& [use, user, definition, reason, doubt] : graph.borrowings) {
      if (matters[user] &&
          listed.emplace(use.source, definition.source, definition.span.begin).second) {
        const Diagnostic here = use.diagnose(Severity::note, {});
        const Diagnostic there = definition.diagnose(Severity::note, {});
        imports.push_back({std::string(definition.text()), here.file, here.position, there.file,
                           there.position, reason, doubt});
      }
    }
    return imports;
  });
}

} // namespace abnf
