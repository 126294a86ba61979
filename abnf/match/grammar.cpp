#include <abnf/grammar.hpp>

#include <abnf/graph/dot.hpp>
#include <abnf/graph/loader.hpp>
#include <abnf/graph/start_rule.hpp>
#include <abnf/match/grammar_access.hpp>
#include <abnf/text/failure.hpp>
#include <abnf/text/unicode.hpp>

namespace abnf {
namespace {

Result<Grammar> started(const Result<RuleSet>& rules, const LoadOptions& options) {
  return rules ? rules->starting_at(options.start_rule) : rules.error();
}

} // namespace

RuleSet GrammarAccess::make(RuleGraph graph) {
  const auto shared = std::make_shared<const RuleGraph>(std::move(graph));
  return RuleSet(std::make_shared<const RuleSet::Data>(
      RuleSet::Data{shared, std::make_shared<TableStore>(shared)}));
}

Result<RuleSet> RuleSet::load(const std::string& path, const LoadOptions& options) {
  return guarded<RuleSet>([&] { return GrammarAccess::make(load_rule_graph(path, options)); });
}

Result<RuleSet> RuleSet::from_text(std::string_view text, const LoadOptions& options) {
  return guarded<RuleSet>(
      [&] { return GrammarAccess::make(read_rule_graph("<grammar>", text, options)); });
}

Result<RuleSet> RuleSet::shipped(std::string_view name, const LoadOptions& options) {
  return guarded<RuleSet>([&] {
    std::optional<NamedFile> file = open_shipped(name, ".abnf");
    if (!file) {
      throw Failure(ErrorKind::usage, "no shipped grammar is named " + quote_text(name));
    }
    return GrammarAccess::make(load_rule_graph(*std::move(file), options));
  });
}

std::vector<RuleInfo> RuleSet::list() const {
  std::vector<RuleInfo> infos;
  for (const RuleId id : data_->graph->rules.ids()) {
    const Rule& rule = data_->graph->rules[id];
    const auto [source, span] = rule.location;
    infos.push_back(
        {id, rule.name, rule.is_own(), source->name_at(span.begin), source->position(span.begin)});
  }
  return infos;
}

std::optional<RuleId> RuleSet::find(std::string_view name) const {
  return data_->graph->find(name);
}

Result<Grammar> RuleSet::starting_at(std::string_view rule) const {
  return guarded<Grammar>([&] {
    const RuleId start = choose_start_rule(*data_->graph, rule);
    require_usable(*data_->graph, start);
    return Grammar(*this, start, rule.empty() && !data_->graph->directives.start);
  });
}

std::vector<std::string> RuleSet::extensions() const {
  return data_->graph->directives.extensions;
}

Encoding RuleSet::encoding() const {
  return data_->graph->directives.encoding;
}

std::string RuleSet::to_dot() const {
  TextWriter out;
  print_rule_graph(*data_->graph, out);
  return out.take();
}

Result<Grammar> Grammar::load(const std::string& path, const LoadOptions& options) {
  return started(RuleSet::load(path, options), options);
}

Result<Grammar> Grammar::from_text(std::string_view text, const LoadOptions& options) {
  return started(RuleSet::from_text(text, options), options);
}

std::vector<Diagnostic> Grammar::warnings() const {
  return warnings_for(*GrammarAccess::graph(*this), start_);
}

std::vector<std::string> Grammar::other_entry_points() const {
  const RuleGraph& graph = *GrammarAccess::graph(*this);
  std::vector<std::string> names;
  for (const RuleId rule : is_guess_ ? entry_rules(graph) : std::vector<RuleId>()) {
    names.insert(names.end(), rule == start_ ? 0 : 1, graph.rules[rule].name);
  }
  return names;
}

std::string_view Grammar::start_rule() const {
  return GrammarAccess::graph(*this)->rules[start_].name;
}

} // namespace abnf
