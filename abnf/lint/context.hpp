// What a check sees of the grammar, and where it reports.
#pragma once

#include <abnf/graph/analysis.hpp>
#include <abnf/lint/lint.hpp>
#include <abnf/text/budget.hpp>

#include <map>
#include <set>

namespace abnf {

class LintContext {
public:
  LintContext(std::shared_ptr<const RuleGraph> graph, const LintOptions& options);

  [[nodiscard]] const RuleGraph& graph() const { return *graph_; }
  [[nodiscard]] const std::shared_ptr<const RuleGraph>& shared_graph() const { return graph_; }
  [[nodiscard]] const LintOptions& options() const { return options_; }
  [[nodiscard]] const ExprFlags& nullable() const { return nullable_; }
  /// Throws a `Failure` when the caller has cancelled or the time is up.
  void keep_to_limits() { clock_.check(); }

  /// The files that the user named. Imports and libraries get only their errors reported.
  [[nodiscard]] const std::vector<const SyntaxTree*>& files() const { return files_; }
  [[nodiscard]] bool is_users(Location location) const;
  /// The rules that those files define or extend.
  [[nodiscard]] const std::vector<RuleId>& rules() const { return rules_; }
  /// The expressions that are written in those files.
  [[nodiscard]] const std::vector<ExprId>& exprs() const { return exprs_; }
  [[nodiscard]] const std::string& name(RuleId rule) const { return graph_->rules[rule].name; }
  /// `no_id` for no definition.
  [[nodiscard]] RuleId rule_defined_by(const SyntaxTree& file, DefinitionId id) const;

  /// Later reports are this check's.
  void begin(const CheckInfo& check) { check_ = check; }
  [[nodiscard]] bool is_allowed(RuleId rule) const {
    return allowed_.contains({rule, check_.name});
  }
  /// The result may be amended until the next report. `rule` may be `no_id`. Of a check's findings
  /// with one `cause`, the first takes in the others, and gets a note that starts with those words.
  Finding& report(RuleId rule, Location location, std::string message, std::string cause = {});
  Finding& report(RuleId rule, Diagnostic diagnostic);
  /// At the rule's name.
  Finding& report(RuleId rule, std::string message, std::string cause = {});
  /// Adds an edit to the fix of `finding`, unless `place` is in a document.
  void add_edit(Finding& finding, Location place, std::string text) const;
  /// Whether `check` has already reported something in `rule`, or was allowed to.
  [[nodiscard]] bool has_fired(RuleId rule, std::string_view check) const {
    return fired_.contains({rule, check});
  }

  [[nodiscard]] std::vector<Finding> take_findings() &&;

private:
  struct Report {
    Finding finding;
    std::string cause;
  };

  Finding& add(RuleId rule, Diagnostic diagnostic, std::string cause);
  void read_allowances(const SyntaxTree& file);

  std::shared_ptr<const RuleGraph> graph_;
  const LintOptions& options_;
  Budget clock_;
  ExprFlags nullable_;
  std::vector<const SyntaxTree*> files_;
  std::vector<RuleId> rules_;
  std::vector<ExprId> exprs_;
  std::set<std::pair<RuleId, std::string_view>> allowed_;
  std::set<std::pair<RuleId, std::string_view>> fired_;
  CheckInfo check_;
  std::vector<Report> reports_;
  /// Stands in for a finding that is silenced.
  Finding silenced_;
};

} // namespace abnf
