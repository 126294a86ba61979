#include <abnf/graph/directive_resolver.hpp>

#include <abnf/graph/analysis.hpp>
#include <abnf/graph/suggestions.hpp>
#include <abnf/text/decoding.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace abnf {
namespace {

/// A directive, with the rules that it names.
struct Use {
  Location place;
  std::vector<RuleId> rules;
};

class Resolver {
public:
  explicit Resolver(RuleGraph& graph) : graph_(graph), found_(graph.directives) {}

  void run() {
    for (const GrammarFile& file : graph_.files->stack) {
      std::map<DirectiveKind, std::string_view> singles;
      for (const Directive& directive : file.tree.directives) {
        check_single(*file.tree.source, directive, singles);
        apply(file, directive);
      }
    }
    check_levels();
  }

private:
  void report(FaultKind kind, Location location, std::string message) {
    graph_.faults.push_back(
        {kind, no_id<RuleId>, location.diagnose(Severity::error, std::move(message))});
  }

  /// A later file may change its mind, but one file must not.
  void check_single(const Source& source, const Directive& directive,
                    std::map<DirectiveKind, std::string_view>& singles) {
    const DirectiveKind kind = directive.kind;
    const std::string_view value = source.text(directive.arguments.front());
    if ((kind == DirectiveKind::start || kind == DirectiveKind::token ||
         kind == DirectiveKind::encoding) &&
        singles.try_emplace(kind, value).first->second != value) {
      report(
          FaultKind::syntax, {&source, directive.span},
          fmt::format("this file already has {} {}", source.text(directive.span), singles[kind]));
    }
  }

  /// Without rules if one is missing.
  Use use_of(const Source& source, const Directive& directive) {
    Use use{{&source, directive.span}, {}};
    for (const Span name : directive.arguments) {
      if (const std::optional<RuleId> rule = graph_.find(source.text(name))) {
        use.rules.push_back(*rule);
        continue;
      }
      if (!suggester_) {
        suggester_.emplace(graph_);
      }
      report(FaultKind::undefined_rule, {&source, name},
             suggester_->no_such_rule(source.text(name)));
    }
    use.rules.resize(use.rules.size() == directive.arguments.size() ? use.rules.size() : 0);
    return use;
  }

  void apply(const GrammarFile& file, const Directive& directive) {
    const Source& source = *file.tree.source;
    const auto set = [&](std::optional<RuleId>& target) {
      for (const RuleId rule : use_of(source, directive).rules) {
        target = rule;
      }
    };
    switch (directive.kind) {
    case DirectiveKind::start:
      return set(found_.start);
    case DirectiveKind::token:
      has_token_ = true;
      return set(found_.token);
    case DirectiveKind::skip:
      return skips_.push_back(use_of(source, directive));
    case DirectiveKind::exclude:
      return exclusions_.push_back(use_of(source, directive));
    case DirectiveKind::forbid:
      if (const std::vector<RuleId> rules = use_of(source, directive).rules; !rules.empty()) {
        found_.prohibitions.push_back({rules.front(), {rules.begin() + 1, rules.end()}});
      }
      return;
    case DirectiveKind::longest:
      return longest_.push_back(use_of(source, directive));
    case DirectiveKind::encoding:
      found_.encoding = *encoding_named(source.text(directive.arguments.front()));
      return;
    case DirectiveKind::extension:
      for (const Span ending : directive.arguments) {
        if (file.origin != RuleOrigin::imported) {
          found_.extensions.emplace_back(source.text(ending));
        }
      }
      return;
    case DirectiveKind::import:
    case DirectiveKind::allow:
      return;
    }
  }

  void refuse_all(const std::vector<Use>& uses, std::string_view reason) {
    for (const Use& use : uses) {
      report(FaultKind::syntax, use.place, fmt::format("{} {}", use.place.text(), reason));
    }
  }

  void check_levels() {
    if (!has_token_) {
      refuse_all(skips_, "is for a grammar with tokens; add ;@token with the rule that they match");
      refuse_all(exclusions_,
                 "is for a grammar with tokens; add ;@token with the rule that they match");
      add_longest();
      return;
    }
    refuse_all(longest_, "is for a grammar without ;@token; tokens are already the longest");
    if (found_.token) {
      add_levels();
    }
  }

  void add_levels() {
    for (const Use& use : skips_) {
      found_.skips.insert(found_.skips.end(), use.rules.begin(), use.rules.end());
    }
    std::vector<RuleId> roots = found_.skips;
    roots.push_back(*found_.token);
    found_.lexical = reachable_rules(graph_, roots);
    for (const Use& use : exclusions_) {
      if (!use.rules.empty() && !found_.lexical[use.rules.front()]) {
        report(
            FaultKind::syntax, use.place,
            fmt::format(";@exclude needs a lexical rule first, and ;@token does not reach \"{}\"",
                        graph_.rules[use.rules.front()].name));
      }
      for (std::size_t index = 1; index < use.rules.size(); ++index) {
        found_.exclusions.push_back({use.rules.front(), use.rules[index]});
      }
    }
  }

  void add_longest() {
    if (longest_.empty()) {
      return;
    }
    const std::vector<bool> is_left_recursive =
        strong_components(leading_digraph(graph_, nullable_exprs(graph_))).on_cycle;
    for (const Use& use : longest_) {
      const RuleFlags reached = reachable_rules(graph_, use.rules);
      for (const RuleId rule : graph_.rules.ids()) {
        if (reached[rule] && is_left_recursive[index_of(rule)]) {
          report(FaultKind::syntax, use.place,
                 fmt::format(";@longest cannot look through the left recursion in \"{}\"; write "
                             "that rule with a repetition",
                             graph_.rules[rule].name));
          break;
        }
      }
      found_.longest.insert(found_.longest.end(), use.rules.begin(), use.rules.end());
    }
  }

  RuleGraph& graph_;
  Directives& found_;
  std::optional<Suggester> suggester_;
  bool has_token_ = false;
  std::vector<Use> skips_;
  std::vector<Use> exclusions_;
  std::vector<Use> longest_;
};

} // namespace

void resolve_directives(RuleGraph& graph) {
  Resolver(graph).run();
}

} // namespace abnf
