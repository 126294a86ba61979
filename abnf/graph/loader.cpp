#include <abnf/graph/loader.hpp>

#include <abnf/graph/analysis.hpp>
#include <abnf/graph/builder.hpp>
#include <abnf/graph/start_rule.hpp>
#include <abnf/graph/suggestions.hpp>
#include <abnf/syntax/grammar_limits.hpp>
#include <abnf/syntax/reader.hpp>
#include <abnf/text/failure.hpp>
#include <abnf/text/file.hpp>

#include <range/v3/algorithm/any_of.hpp>
#include <range/v3/range/conversion.hpp>
#include <range/v3/view/filter.hpp>
#include <range/v3/view/transform.hpp>

#include <array>
#include <utility>

namespace abnf {
namespace {

using FaultFilter = std::function<bool(const Fault&)>;

void fail_on(const RuleGraph& graph, const FaultFilter& counts) {
  Error error;
  error.diagnostics = graph.faults | ranges::views::filter(counts) |
                      ranges::views::transform(&Fault::diagnostic) | ranges::to_vector;
  if (!error.diagnostics.empty()) {
    throw Failure(std::move(error));
  }
}

/// Text that could not be read as a rule may be the very rule that is missing.
void fail_on_text_outside_rules(const RuleGraph& graph) {
  fail_on(graph, [](const Fault& fault) { return fault.rule == no_id<RuleId>; });
}

} // namespace

RuleGraph load_rule_graph(const std::string& grammar, const LoadOptions& options) {
  return read_rule_graph(display_name(grammar), read_file(grammar, max_grammar_bytes), options);
}

RuleGraph read_rule_graph(std::string name, std::string_view bytes, const LoadOptions& options) {
  std::vector<SyntaxTree> files;
  files.push_back(read_syntax(std::move(name), bytes));
  for (const std::filesystem::path& overlay : options.overlays) {
    const std::string path = overlay.string();
    files.push_back(read_syntax(display_name(path), read_file(path, max_grammar_bytes)));
  }
  return build_rule_graph(files, options.strict ? Strictness::standard_only : Strictness::dialects);
}

RuleId require_rule(const RuleGraph& graph, std::string_view name) {
  if (const auto rule = graph.find(name)) {
    return *rule;
  }
  fail_on_text_outside_rules(graph);
  throw Failure(ErrorKind::usage, Suggester(graph).no_such_rule(name),
                graph.sources.front()->name());
}

RuleId choose_start_rule(const RuleGraph& graph, std::string_view name) {
  if (!name.empty()) {
    return require_rule(graph, name);
  }
  if (const auto rule = widest_rule(graph)) {
    return *rule;
  }
  fail_on_text_outside_rules(graph);
  const Source& source = *graph.sources.front();
  throw Failure(ErrorKind::grammar,
                source.text().empty() ? "the grammar is empty"
                                      : "the grammar has no rules, only comments and blank lines",
                source.name());
}

void require_usable(const RuleGraph& graph, RuleId start) {
  if (graph.faults.empty()) {
    return;
  }
  const RuleFlags reached = reachable_rules(graph, std::array{start});
  const auto is_reached = [&](const Fault& fault) {
    return fault.rule == no_id<RuleId> || reached[fault.rule];
  };
  const auto is_syntax = [](const Fault& fault) { return fault.kind == FaultKind::syntax; };
  // What a broken rule would reach is a guess, so one syntax error brings all the others.
  const bool reaches_syntax_error =
      ranges::any_of(graph.faults | ranges::views::filter(is_syntax), is_reached);
  fail_on(graph, [&](const Fault& fault) {
    return is_reached(fault) || (reaches_syntax_error && is_syntax(fault));
  });
}

} // namespace abnf
