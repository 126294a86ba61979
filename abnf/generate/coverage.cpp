#include <abnf/generate/coverage.hpp>

#include <abnf/generate/usage.hpp>
#include <abnf/match/grammar_access.hpp>
#include <abnf/match/subject.hpp>
#include <abnf/text/failure.hpp>

namespace abnf {

struct Coverage::State {
  std::shared_ptr<const RuleGraph> graph;
  MatchOptions options;
  bool forgives;
  Usage usage{graph, options};
};

Coverage::Coverage(const RuleSet& rules, const ParseOptions& options) {
  MatchOptions match{options.encoding, {}, options.limits, {}};
  match.tables = GrammarAccess::tables(rules);
  state_ = std::make_unique<State>(
      State{GrammarAccess::graph(rules), std::move(match), options.forgive});
}

Coverage::Coverage(Coverage&&) noexcept = default;
Coverage& Coverage::operator=(Coverage&&) noexcept = default;
Coverage::~Coverage() = default;

Result<bool> Coverage::add(const Grammar& grammar, std::string_view text) {
  if (GrammarAccess::graph(grammar) != state_->graph) {
    return make_error(ErrorKind::usage,
                      "this grammar is not of the rules whose coverage is measured");
  }
  return guarded<bool>([&] {
    const RuleId start = GrammarAccess::start(grammar);
    if (const bool matches = state_->usage.add(start, text); matches || !state_->forgives) {
      return matches;
    }
    Matcher own(state_->graph, start, state_->options);
    Forgiver forgiver(own);
    const Subject subject = Subject::forgiven(text, own.encoding(), forgiver);
    // Repaired UTF-16 has become UTF-8.
    return state_->usage.add(start, subject.matcher().encoding() == own.encoding()
                                        ? std::string(subject.text())
                                        : encode_text(subject.text(), {Charset::utf16_le, true}));
  });
}

CoverageReport Coverage::report() const {
  return state_->usage.report("is never used");
}

} // namespace abnf
