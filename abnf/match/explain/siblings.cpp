#include <abnf/match/explain/siblings.hpp>

#include <abnf/match/grammar_access.hpp>
#include <abnf/text/failure.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace abnf {

Siblings::Siblings(const Matcher& matcher) {
  const RuleGraph& graph = matcher.graph();
  if (!graph.files || !graph.files->main.is_shipped || matcher.start() != graph.directives.start) {
    return;
  }
  const std::vector<std::string>& endings = graph.directives.extensions;
  for (const ShippedGrammar& other : shipped_grammars()) {
    if (other.name + ".abnf" != graph.files->main.name &&
        std::ranges::find_first_of(other.extensions, endings) != other.extensions.end()) {
      const Grammar grammar =
          value_or_throw(value_or_throw(RuleSet::shipped(other.name)).starting_at(""));
      MatchOptions options;
      options.limits = matcher.limits();
      options.input_start = matcher.input_start();
      siblings_.push_back(
          {other.name,
           other.title,
           {GrammarAccess::graph(grammar), GrammarAccess::start(grammar), options}});
    }
  }
}

std::string Siblings::advice_for(std::string_view text) {
  for (Sibling& sibling : siblings_) {
    if (sibling.matcher.matches(text)) {
      return fmt::format("this matches the grammar {} ({})", sibling.name, sibling.title);
    }
  }
  return {};
}

} // namespace abnf
