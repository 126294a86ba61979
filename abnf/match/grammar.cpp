#include <abnf/grammar.hpp>

#include <abnf/graph/loader.hpp>
#include <abnf/match/grammar_access.hpp>
#include <abnf/text/failure.hpp>

namespace abnf {

Grammar GrammarAccess::make(std::shared_ptr<const RuleGraph> graph, std::string_view start_rule) {
  const RuleId start = choose_start_rule(*graph, start_rule);
  require_usable(*graph, start);
  return Grammar(std::make_shared<const Grammar::Data>(Grammar::Data{std::move(graph), start}));
}

Result<Grammar> Grammar::load(const std::string& path, const LoadOptions& options) {
  return guarded<Grammar>([&] {
    return GrammarAccess::make(std::make_shared<RuleGraph>(load_rule_graph(path, options)),
                               options.start_rule);
  });
}

Result<Grammar> Grammar::from_text(std::string_view text, const LoadOptions& options) {
  return guarded<Grammar>([&] {
    return GrammarAccess::make(
        std::make_shared<RuleGraph>(read_rule_graph("<grammar>", text, options)),
        options.start_rule);
  });
}

Result<Grammar> Grammar::starting_at(std::string_view rule) const {
  return guarded<Grammar>([&] { return GrammarAccess::make(data_->graph, rule); });
}

std::vector<Diagnostic> Grammar::warnings() const {
  return warnings_for(*data_->graph, data_->start);
}

std::string_view Grammar::start_rule() const {
  return data_->graph->rules[data_->start].name;
}

} // namespace abnf
