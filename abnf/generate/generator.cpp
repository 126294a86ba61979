#include <abnf/generate/generator.hpp>

#include <abnf/generate/cover.hpp>
#include <abnf/match/grammar_access.hpp>
#include <abnf/text/failure.hpp>

namespace abnf {

struct Generator::State {
  State(const Grammar& rules, const GenerateOptions& options)
      : grammar(rules), limits(options.limits),
        source(GrammarAccess::graph(rules), GrammarAccess::start(rules), options) {}

  Grammar grammar;
  Limits limits;
  TextSource source;
};

Generator::Generator(std::unique_ptr<State> state) : state_(std::move(state)) {}
Generator::Generator(Generator&&) noexcept = default;
Generator& Generator::operator=(Generator&&) noexcept = default;
Generator::~Generator() = default;

Result<Generator> Generator::create(const Grammar& grammar, const GenerateOptions& options) {
  return guarded<Generator>([&] { return Generator(std::make_unique<State>(grammar, options)); });
}

Result<std::string> Generator::match() {
  return guarded<std::string>([&] { return state_->source.match(); });
}

Result<std::string> Generator::near_miss() {
  return guarded<std::string>([&] { return state_->source.near_miss(); });
}

Result<Cover> Generator::cover() {
  return guarded<Cover>([&] {
    return find_cover(GrammarAccess::graph(state_->grammar), GrammarAccess::start(state_->grammar),
                      state_->source, state_->limits);
  });
}

} // namespace abnf
