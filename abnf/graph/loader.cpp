#include <abnf/graph/loader.hpp>

#include <abnf/graph/analysis.hpp>
#include <abnf/graph/builder.hpp>
#include <abnf/graph/start_rule.hpp>
#include <abnf/graph/suggestions.hpp>
#include <abnf/text/failure.hpp>
#include <abnf/text/notes.hpp>
#include <abnf/text/unicode.hpp>

#include <fmt/core.h>
#include <range/v3/algorithm/any_of.hpp>
#include <range/v3/range/conversion.hpp>
#include <range/v3/view/filter.hpp>
#include <range/v3/view/transform.hpp>

#include <utility>

namespace abnf {
namespace {

using FaultFilter = std::function<bool(const Fault&)>;

/// What is lacking may be in a file that was not read.
Error with_unread_includes(const RuleGraph& graph, Error error) {
  for (const Remark& remark : graph.remarks) {
    if (remark.kind == RemarkKind::unread_include) {
      error.diagnostics.back().notes.emplace_back(remark.diagnostic).severity = Severity::note;
    }
  }
  return error;
}

void fail_on(const RuleGraph& graph, const FaultFilter& counts) {
  Error error;
  error.diagnostics = graph.faults | ranges::views::filter(&Fault::blocks) |
                      ranges::views::filter(counts) | ranges::views::transform(&Fault::diagnostic) |
                      ranges::to_vector;
  if (!error.diagnostics.empty()) {
    throw Failure(with_unread_includes(graph, std::move(error)));
  }
}

/// Text that could not be read as a rule may be the very rule that is missing.
void fail_on_text_outside_rules(const RuleGraph& graph) {
  fail_on(graph, [](const Fault& fault) { return fault.rule == no_id<RuleId>; });
}

} // namespace

RuleGraph load_rule_graph(NamedFile file, const LoadOptions& options) {
  RuleGraph graph =
      build_rule_graph(read_grammar_files(std::move(file), options),
                       options.strict ? Strictness::standard_only : Strictness::dialects);
  if (options.encoding != Encoding::automatic) {
    graph.directives.encoding = options.encoding;
  }
  return graph;
}

RuleGraph load_rule_graph(const std::string& grammar, const LoadOptions& options) {
  return load_rule_graph(open_grammar(grammar, options), options);
}

RuleGraph read_rule_graph(std::string name, std::string_view bytes, const LoadOptions& options) {
  return load_rule_graph(
      NamedFile{std::move(name), std::string(bytes), {}, false, options.files, options.unsaved},
      options);
}

RuleId require_rule(const RuleGraph& graph, std::string_view name) {
  if (const auto rule = graph.find(name)) {
    return *rule;
  }
  fail_on_text_outside_rules(graph);
  Error error =
      make_error(ErrorKind::usage, Suggester(graph).no_such_rule(name), graph.files->main.name);
  const Surroundings& document = graph.files->main_file().surroundings;
  const auto skipped = std::ranges::find(document.skipped, to_lower(name), &SkippedRule::name);
  if (skipped != document.skipped.end()) {
    error.diagnostics.front().notes.push_back(document.text->diagnose(
        Severity::note, skipped->span,
        "this was not taken for a rule; if it is one, copy it into a --with file"));
  }
  throw Failure(with_unread_includes(graph, std::move(error)));
}

std::vector<RuleId> require_rules_called(const RuleGraph& graph, std::string_view name) {
  const RuleId named = require_rule(graph, name);
  std::vector<RuleId> rules;
  for (const RuleId id : graph.rules.ids()) {
    const Rule& rule = graph.rules[id];
    const Expr& body = graph.exprs[rule.body];
    const bool is_called_so =
        id == named || (rule.origin != RuleOrigin::built_in &&
                        (rule.name == name || rule.name == graph.rules[named].name));
    const bool only_leads_on = body.kind == ExprKind::reference && body.rule != id &&
                               graph.rules[body.rule].name == rule.name &&
                               graph.rules[body.rule].origin != RuleOrigin::built_in;
    if (is_called_so && !only_leads_on) {
      rules.push_back(id);
    }
  }
  return rules;
}

RuleId choose_start_rule(const RuleGraph& graph, std::string_view name) {
  if (!name.empty()) {
    return require_rule(graph, name);
  }
  if (const auto rule = default_start_rule(graph)) {
    return *rule;
  }
  fail_on_text_outside_rules(graph);
  const SyntaxTree& tree = graph.files->main_tree();
  throw Failure(with_unread_includes(
      graph,
      make_error(ErrorKind::grammar,
                 tree.is_document ? "no ABNF rules were found in this file, which was read as a "
                                    "document; --as grammar reads all of it as rules"
                 : tree.source->text().empty()
                     ? "the grammar is empty"
                     : "the grammar has no rules, only comments and blank lines",
                 graph.files->main.name)));
}

std::vector<Diagnostic> warnings_for(const RuleGraph& graph, RuleId start) {
  std::vector<Diagnostic> warnings;
  if (graph.remarks.empty() && graph.faults.empty() && graph.rules[start].is_own()) {
    return warnings;
  }
  const RuleFlags reached = used_rules(graph, start);
  for (const Fault& fault : graph.faults) {
    if (!fault.blocks && fault.rule != no_id<RuleId> && reached[fault.rule]) {
      warnings.emplace_back(fault.diagnostic).severity = Severity::warning;
      add_note(warnings.back(), "another definition of this rule is used");
    }
  }
  // An RFC that updates another restates its rules, and the other's start rule does not see that.
  for (const RuleId id : graph.rules.ids()) {
    const Rule& rule = graph.rules[id];
    const std::optional<RuleId> own = graph.rules[start].origin == RuleOrigin::library &&
                                              reached[id] && rule.origin == RuleOrigin::library
                                          ? graph.find(rule.name)
                                          : std::nullopt;
    if (own && !reached[*own] && graph.rules[*own].is_own() &&
        graph.exprs[graph.rules[*own].body].kind != ExprKind::reference) {
      warnings.push_back(graph.rules[*own].location.diagnose(
          Severity::warning,
          fmt::format("\"{}\" uses the \"{}\" of {}, not this one; to replace it, run that "
                      "document --with this one",
                      graph.rules[start].name, rule.name, rule.location.source->name())));
    }
  }
  std::set<std::string_view> said;
  for (const Remark& remark : graph.remarks) {
    if (remark.diagnostic.severity != Severity::note &&
        (remark.rule == no_id<RuleId> || reached[remark.rule]) &&
        said.insert(remark.diagnostic.message).second) {
      warnings.emplace_back(remark.diagnostic).severity = Severity::warning;
    }
  }
  return warnings;
}

void require_usable(const RuleGraph& graph, RuleId start) {
  if (graph.faults.empty()) {
    return;
  }
  const RuleFlags reached = used_rules(graph, start);
  const auto is_reached = [&](const Fault& fault) {
    return fault.blocks && (fault.rule == no_id<RuleId> || reached[fault.rule]);
  };
  const auto is_syntax = [](const Fault& fault) { return fault.kind == FaultKind::syntax; };
  // What a broken rule would reach is a guess, so one syntax error brings all the others.
  // A document has examples that no grammar reaches, so there only the reached ones count.
  const bool reaches_syntax_error =
      !graph.files->main_tree().is_document &&
      ranges::any_of(graph.faults | ranges::views::filter(is_syntax), is_reached);
  fail_on(graph, [&](const Fault& fault) {
    return is_reached(fault) || (reaches_syntax_error && is_syntax(fault));
  });
}

} // namespace abnf
