#include <abnf/lint/context.hpp>

#include <range/v3/algorithm/any_of.hpp>

#include <algorithm>

namespace abnf {

LintContext::LintContext(std::shared_ptr<const RuleGraph> graph, const LintOptions& options)
    : graph_(std::move(graph)), options_(options), clock_(options.limits),
      nullable_(nullable_exprs(*graph_)) {
  clock_.reset();
  for (const GrammarFile& file : graph_->files->stack) {
    if (file.origin != RuleOrigin::imported) {
      files_.push_back(&file.tree);
    }
    read_allowances(file.tree);
  }
  for (const RuleId rule : graph_->rules.ids()) {
    if (ranges::any_of(graph_->rules[rule].definitions,
                       [&](const DefinitionRef& part) { return is_users(part.name()); })) {
      rules_.push_back(rule);
    }
  }
  for (const ExprId expr : graph_->exprs.ids()) {
    if (is_users(graph_->exprs[expr].location)) {
      exprs_.push_back(expr);
    }
  }
}

bool LintContext::is_users(Location location) const {
  return ranges::any_of(
      files_, [&](const SyntaxTree* file) { return file->source.get() == location.source; });
}

RuleId LintContext::rule_defined_by(const SyntaxTree& file, DefinitionId id) const {
  return id == no_id<DefinitionId>
             ? no_id<RuleId>
             : graph_->find(file.source->text(file.definitions[id].name)).value_or(no_id<RuleId>);
}

void LintContext::read_allowances(const SyntaxTree& file) {
  for (const Directive& directive : file.directives) {
    if (directive.kind != DirectiveKind::allow) {
      continue;
    }
    // After a rule on its line, or inside one, it is about that rule.
    const std::uint32_t at = directive.span.begin;
    auto next = std::ranges::partition_point(
        file.definitions, [&](const Definition& definition) { return definition.span.end <= at; });
    if (!file.source->starts_line(at) && next != file.definitions.begin() &&
        (next == file.definitions.end() || next->span.begin > at)) {
      --next;
    }
    for (const Span check : directive.arguments) {
      if (const auto rule = next == file.definitions.end()
                                ? std::nullopt
                                : graph_->find(file.source->text(next->name))) {
        allowed_.emplace(*rule, file.source->text(check));
      }
    }
  }
}

Finding& LintContext::report(RuleId rule, Diagnostic diagnostic) {
  fired_.emplace(rule, check_.name);
  diagnostic.severity = check_.severity;
  Finding& finding = is_allowed(rule) ? silenced_ : findings_.emplace_back();
  finding = {
      std::move(diagnostic), std::string(check_.name), rule == no_id<RuleId> ? "" : name(rule), {}};
  return finding;
}

Finding& LintContext::report(RuleId rule, Location location, std::string message) {
  return report(rule, location.diagnose(check_.severity, std::move(message)));
}

Finding& LintContext::report(RuleId rule, std::string message) {
  const std::vector<DefinitionRef>& parts = graph_->rules[rule].definitions;
  const auto own =
      std::ranges::find_if(parts, [&](const DefinitionRef& part) { return is_users(part.name()); });
  return report(rule, own == parts.end() ? graph_->rules[rule].location : own->name(),
                std::move(message));
}

std::vector<Finding> LintContext::take_findings() && {
  std::map<std::string_view, std::size_t> ranks;
  for (const SyntaxTree* file : files_) {
    ranks.try_emplace(file->source->name(), ranks.size());
  }
  const auto key = [&](const Finding& finding) {
    const Diagnostic& at = finding.diagnostic;
    const auto rank = ranks.find(at.file);
    return std::tuple(rank == ranks.end() ? ranks.size() : rank->second, std::string_view(at.file),
                      at.position.offset, std::string_view(finding.check),
                      std::string_view(at.message));
  };
  std::ranges::sort(findings_, {}, key);
  // A list holds its element twice.
  findings_.erase(std::ranges::unique(findings_, {}, key).begin(), findings_.end());
  return std::move(findings_);
}

} // namespace abnf
