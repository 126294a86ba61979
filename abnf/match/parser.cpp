// The front door. A verdict on a text that matches goes straight to the matcher. Forgiving,
// refusing ambiguity and explaining a mismatch are done here, around it.
#include <abnf/parser.hpp>

#include <abnf/match/explain/message.hpp>
#include <abnf/match/match_options.hpp>
#include <abnf/match/stream.hpp>
#include <abnf/match/subject.hpp>
#include <abnf/text/failure.hpp>
#include <abnf/tree/tree_data.hpp>

#include <utility>

namespace abnf {
namespace {

MatchOptions options_or_fault(const Grammar& grammar, const ParseOptions& options,
                              Result<void>& fault) {
  MatchOptions match;
  fault = guarded<void>([&] { match = match_options(grammar, options); });
  match.input_start = std::make_shared<InputStart::element_type>();
  return match;
}

} // namespace

struct Parser::State {
  State(const Grammar& grammar, const ParseOptions& chosen)
      : graph(GrammarAccess::graph(grammar)), options(chosen),
        matcher(graph, GrammarAccess::start(grammar), options_or_fault(grammar, chosen, fault)),
        adviser(GrammarAccess::is_guess(grammar)) {}

  /// Runs `work` on a new input, and names that in an error that has no file.
  template <class T, class Work>
  Result<T> run(std::string_view name, const Work& work) {
    matcher.start_clock();
    return resume<T>(name, work);
  }

  /// The same, on the clock of the input that has been fed.
  template <class T, class Work>
  Result<T> resume(std::string_view name, const Work& work) {
    if (stream) [[unlikely]] {
      stream.reset();
    }
    if (!fault) [[unlikely]] {
      return fault.error();
    }
    return guarded<T>([&] { return naming_failures(name, work); });
  }

  Subject subject_for(std::string_view input) {
    return options.forgive ? Subject::forgiven(input, matcher.encoding(), forgiver)
                           : Subject(input, matcher);
  }

  Error mismatch(const Subject& subject, std::string_view name) {
    return options.explain ? subject.mismatch(name, forgiver, options.forgive,
                                              options.advise ? &adviser : nullptr)
                           : subject.bare_mismatch(name);
  }

  Result<void> check(std::string_view input, std::string_view name) {
    const bool is_exact = matcher.matches(input);
    if (is_exact && !options.reject_ambiguity) {
      return {};
    }
    const Subject subject = is_exact ? Subject(input, matcher) : subject_for(input);
    if (!is_exact && !(options.forgive && subject.matcher().matches(subject.text()))) {
      return mismatch(subject, name);
    }
    return options.reject_ambiguity ? subject.check_unambiguous(name) : Result<void>();
  }

  Result<Tree> parse(std::string_view input, std::string_view name, TreeData::Text holding) {
    const Subject subject = subject_for(input);
    std::optional<NodeRecords> nodes = subject.matcher().parse(subject.text());
    if (!nodes) {
      return mismatch(subject, name);
    }
    if (const Result<void> single =
            options.reject_ambiguity ? subject.check_unambiguous(name) : Result<void>();
        !single) {
      return single.error();
    }
    subject.restore(*nodes);
    return TreeAccess::make(std::make_shared<const TreeData>(
        graph, *std::move(nodes), input, holding, subject.input_charset(), roles));
  }

  [[nodiscard]] Stream::Keeps stream_keeps() const {
    return options.forgive || options.reject_ambiguity ? Stream::Keeps::all
           : options.explain                           ? Stream::Keeps::recent
                                                       : Stream::Keeps::nothing;
  }

  Result<void> finish(Stream& ended, std::string_view name) {
    if (!options.reject_ambiguity && ended.finish()) {
      return {};
    }
    const InputView kept = ended.kept();
    if (stream_keeps() == Stream::Keeps::all) {
      return check(kept.bytes, name);
    }
    return ended.is_kept_whole() ? mismatch({kept.bytes, matcher}, name)
                                 : error_for(matcher.mismatch(), matcher, kept, false, name);
  }

  std::shared_ptr<const RuleGraph> graph;
  ParseOptions options;
  std::shared_ptr<const RuleRoles> roles = roles_unless(options.keep);
  /// What is wrong with the options.
  Result<void> fault;
  Matcher matcher;
  Forgiver forgiver{matcher};
  Adviser adviser;
  /// From the first `feed` to `finish`. An error is what went wrong while feeding.
  std::optional<Result<Stream>> stream;
};

Parser::Parser(Grammar grammar, const ParseOptions& options)
    : state_(std::make_unique<State>(Grammar(std::move(grammar)), options)) {}

Parser::Parser(Parser&&) noexcept = default;
Parser& Parser::operator=(Parser&&) noexcept = default;
Parser::~Parser() = default;

Result<void> Parser::status() const {
  return state_->fault;
}

void Parser::set_limits(const Limits& limits) {
  state_->stream.reset();
  state_->forgiver.forget();
  state_->adviser.forget();
  state_->matcher.set_limits(limits);
}

Result<Tree> Parser::parse(std::string_view text, std::string_view name) {
  return state_->run<Tree>(name, [&] { return state_->parse(text, name, TreeData::Text::copied); });
}

Result<Tree> Parser::parse_borrowed(std::string_view text, std::string_view name) {
  return state_->run<Tree>(name,
                           [&] { return state_->parse(text, name, TreeData::Text::borrowed); });
}

Result<void> Parser::check(std::string_view text, std::string_view name) {
  return state_->run<void>(name, [&] { return state_->check(text, name); });
}

Result<Prefix> Parser::match_prefix(std::string_view text, std::string_view name) {
  return state_->run<Prefix>(name, [&]() -> Result<Prefix> {
    Matcher& matcher = state_->matcher;
    const Prefix prefix = matcher.match_prefix(text);
    if (prefix.length || prefix.could_grow) {
      return prefix;
    }
    [[maybe_unused]] const bool matches = matcher.matches(text);
    ABNF_ASSERT(!matches);
    return state_->mismatch({text, matcher}, name);
  });
}

bool Parser::feed(std::string_view piece) {
  State& state = *state_;
  if (!state.stream) {
    state.stream.emplace(state.run<Stream>({}, [&] {
      return Stream(state.matcher, state.stream_keeps(),
                    state.options.forgive ? &state.forgiver : nullptr);
    }));
  }
  if (!*state.stream) {
    return false;
  }
  const Result<bool> goes_on = guarded<bool>([&] { return (*state.stream)->feed(piece); });
  if (!goes_on) {
    state.stream.emplace(goes_on.error());
  }
  return goes_on && *goes_on;
}

Result<void> Parser::finish(std::string_view name) {
  feed({});
  Result<Stream> ended = *std::move(state_->stream);
  return state_->resume<void>(name, [&] {
    if (!ended) {
      throw Failure(ended.error());
    }
    return state_->finish(*ended, name);
  });
}

} // namespace abnf
