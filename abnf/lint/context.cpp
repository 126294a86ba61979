#include <abnf/lint/context.hpp>

#include <abnf/lint/span_end.hpp>
#include <abnf/text/notes.hpp>
#include <abnf/text/underline.hpp>
#include <abnf/text/wording.hpp>

#include <fmt/core.h>
#include <range/v3/algorithm/any_of.hpp>

#include <algorithm>

namespace abnf {
namespace {

void name_others(Finding& finding, std::string_view cause) {
  if (finding.others.empty()) {
    return;
  }
  std::vector<std::string> names;
  std::set<std::string_view> named;
  for (const Finding& other : finding.others) {
    if (named.insert(other.rule).second) {
      names.push_back(other.rule);
    }
  }
  add_note(finding.diagnostic,
           fmt::format("{} ({}): {}", cause, count_of(finding.others.size(), "more place"),
                       list_of(names, "and")));
}

} // namespace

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

Finding& LintContext::add(RuleId rule, Diagnostic diagnostic, std::string cause) {
  fired_.emplace(rule, check_.name);
  diagnostic.severity = check_.severity;
  Finding& finding =
      is_allowed(rule) ? silenced_ : reports_.emplace_back(Report{{}, std::move(cause)}).finding;
  const Position end = underline_end(diagnostic);
  finding = {std::move(diagnostic),
             std::string(check_.name),
             rule == no_id<RuleId> ? "" : name(rule),
             {},
             end};
  return finding;
}

Finding& LintContext::report(RuleId rule, Diagnostic diagnostic) {
  return add(rule, std::move(diagnostic), {});
}

Finding& LintContext::report(RuleId rule, Location location, std::string message,
                             std::string cause) {
  Finding& finding =
      add(rule, location.diagnose(check_.severity, std::move(message)), std::move(cause));
  // The underline stops at the end of a line.
  const auto [begin, end] = location.span;
  if (end > begin && location.source->name_at(end - 1) == finding.diagnostic.file) {
    if (const Position after = end_of(location); after.offset > finding.end.offset) {
      finding.end = after;
    }
  }
  return finding;
}

Finding& LintContext::report(RuleId rule, std::string message, std::string cause) {
  const std::vector<DefinitionRef>& parts = graph_->rules[rule].definitions;
  const auto own =
      std::ranges::find_if(parts, [&](const DefinitionRef& part) { return is_users(part.name()); });
  return report(rule, own == parts.end() ? graph_->rules[rule].location : own->name(),
                std::move(message), std::move(cause));
}

void LintContext::add_edit(Finding& finding, Location place, std::string text) const {
  if (ranges::any_of(files_, [&](const SyntaxTree* file) {
        return file->source.get() == place.source && !file->is_document;
      })) {
    finding.fix.push_back({place.source->position(place.span.begin),
                           place.source->position(place.span.end), std::move(text)});
  }
}

std::vector<Finding> LintContext::take_findings() && {
  std::map<std::string_view, std::size_t> ranks;
  for (const SyntaxTree* file : files_) {
    ranks.try_emplace(file->source->name(), ranks.size());
  }
  const auto key = [&](const Report& report) {
    const Diagnostic& at = report.finding.diagnostic;
    const auto rank = ranks.find(at.file);
    return std::tuple(rank == ranks.end() ? ranks.size() : rank->second, std::string_view(at.file),
                      at.position.offset, std::string_view(report.finding.check),
                      std::string_view(at.message), std::string_view(report.cause));
  };
  std::ranges::sort(reports_, {}, key);
  // A list holds its element twice.
  reports_.erase(std::ranges::unique(reports_, {}, key).begin(), reports_.end());

  std::vector<Finding> findings;
  std::map<std::pair<std::string, std::string>, std::size_t> firsts;
  for (auto& [finding, cause] : reports_) {
    const std::size_t first =
        cause.empty() ? findings.size()
                      : firsts.try_emplace({finding.check, cause}, findings.size()).first->second;
    (first == findings.size() ? findings : findings[first].others).push_back(std::move(finding));
  }
  for (const auto& [shared, first] : firsts) {
    name_others(findings[first], shared.second);
  }
  return findings;
}

} // namespace abnf
