#include <abnf/parser.hpp>

#include <abnf/graph/loader.hpp>
#include <abnf/match/grammar_access.hpp>
#include <abnf/text/failure.hpp>
#include <abnf/tree/tree_view.hpp>

#include <utility>

namespace abnf {

InputParser make_input_parser(const Grammar& grammar, const ParseOptions& options) {
  const std::shared_ptr<const RuleGraph>& graph = GrammarAccess::graph(grammar);
  InputOptions input{
      {options.encoding, {}, options.limits, {}}, options.reject_ambiguity, options.forgive};
  for (const std::string& name : options.keep) {
    std::ranges::copy(require_rules_called(*graph, name), std::back_inserter(input.match.keep));
  }
  return {graph, GrammarAccess::start(grammar), std::move(input)};
}

struct Parser::State {
  Grammar grammar;
  Result<InputParser> parser;
  bool is_streaming = false;
  /// What went wrong while feeding, for `finish` to return.
  Result<void> stream_status;

  /// Runs `work` on the parser, and names the input in an error that has no file.
  template <class T, class Work>
  Result<T> run(std::string_view name, const Work& work) {
    is_streaming = false;
    if (!parser) {
      return parser.error();
    }
    return guarded<T>([&] { return naming_failures(name, [&] { return work(*parser); }); });
  }
};

Parser::Parser(Grammar grammar, const ParseOptions& options) {
  auto parser = guarded<InputParser>([&] { return make_input_parser(grammar, options); });
  state_ = std::make_unique<State>(State{std::move(grammar), std::move(parser), false, {}});
}

Parser::Parser(Parser&&) noexcept = default;
Parser& Parser::operator=(Parser&&) noexcept = default;
Parser::~Parser() = default;

Result<Tree> Parser::parse(std::string_view text, std::string_view name) {
  return state_->run<Tree>(name, [&](InputParser& parser) -> Result<Tree> {
    Result<ParsedInput> parsed = parser.parse(text, name);
    if (!parsed) {
      return parsed.error();
    }
    std::string copy;
    reserve_large(copy, text.size());
    copy = text;
    return TreeAccess::make({GrammarAccess::graph(state_->grammar), std::move(parsed->nodes),
                             std::move(copy), parsed->charset});
  });
}

Result<void> Parser::check(std::string_view text, std::string_view name) {
  return state_->run<void>(name, [&](InputParser& parser) { return parser.check(text, name); });
}

bool Parser::feed(std::string_view piece) {
  const bool begins = !state_->is_streaming;
  bool wants_more = false;
  if (begins || state_->stream_status) {
    state_->stream_status = state_->run<void>({}, [&](InputParser& parser) {
      if (begins) {
        parser.begin();
      }
      wants_more = parser.feed(piece);
    });
  }
  state_->is_streaming = true;
  return wants_more;
}

Result<void> Parser::finish(std::string_view name) {
  feed({});
  return state_->run<void>(name, [&](InputParser& parser) {
    value_or_throw(state_->stream_status);
    return parser.finish(name);
  });
}

} // namespace abnf
