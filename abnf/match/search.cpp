#include <abnf/match/search.hpp>

#include <abnf/match/grammar_access.hpp>
#include <abnf/match/match_options.hpp>
#include <abnf/recognise/character_finder.hpp>
#include <abnf/recognise/token_finder.hpp>
#include <abnf/text/failure.hpp>
#include <abnf/text/input_window.hpp>
#include <abnf/tree/tree_data.hpp>

namespace abnf {
namespace {

constexpr std::size_t slice_size = std::size_t{1} << 16U;
/// Before the next start: room for a character, and for a cut between two.
constexpr std::uint64_t margin = 32;

} // namespace

Search::Search(const Grammar& grammar, const ParseOptions& options, CacheOptions cache)
    : graph_(GrammarAccess::graph(grammar)), roles_(roles_unless(options.keep)),
      matcher_(graph_, GrammarAccess::start(grammar), match_options(grammar, options)),
      budget_(options.limits), attempt_budget_(options.limits), memory_(budget_) {
  if (options.forgive || options.reject_ambiguity) {
    throw Failure(ErrorKind::usage, "a search takes the text exactly as it is, and does not look "
                                    "for ambiguity");
  }
  const Encoding encoding = matcher_.encoding();
  if (encoding == Encoding::utf16) {
    throw Failure(
        ErrorKind::usage,
        "a search cannot read UTF-16; convert the text to UTF-8, or search it by --lines");
  }
  TableStore& tables = *GrammarAccess::tables(grammar.rules());
  const ProgramSpec spec{
      GrammarAccess::start(grammar), {}, domain_of(encoding), Detail::verdict, {}};
  if (!graph_->has_two_levels(spec.start)) {
    finder_ = std::make_unique<CharacterFinder>(tables.program(spec), encoding, cache, budget_);
    return;
  }
  lexer_ =
      std::make_unique<Lexer>(tables.levels(spec.roots()), tables.lexer(spec.roots(), spec.domain),
                              encoding, cache, attempt_budget_);
  token_machine_ = std::make_unique<Machine>(
      Workshop{*graph_, tables, encoding, cache, attempt_budget_}, spec, lexer_.get());
  finder_ = std::make_unique<TokenFinder>(*lexer_, token_machine_->token_reader(),
                                          first_characters(*graph_, spec.start), attempt_budget_,
                                          budget_);
}

void Search::feed(std::string_view piece, bool is_last, const Searcher::Visitor& visit) {
  // Whatever is thrown from here on ends the input.
  if (!std::exchange(is_open_, false)) {
    budget_.reset();
    finder_->begin();
    kept_.clear();
    kept_offset_ = 0;
    counted_ = InputView{}.start;
  }
  do {
    const std::string_view slice = piece.substr(0, slice_size);
    piece.remove_prefix(slice.size());
    forget_settled();
    memory_.set(kept_.size() + slice.size());
    kept_ += slice;
    budget_.take_input(slice.size());
    visit_matches(is_last && piece.empty(), visit);
  } while (!piece.empty());
  is_open_ = !is_last;
}

void Search::visit_matches(bool is_last, const Searcher::Visitor& visit) {
  while (const std::optional<Finder::Found> found = finder_->next({kept_, kept_offset_, is_last})) {
    const Match match{found->start, std::string_view(kept_).substr(
                                        static_cast<std::size_t>(found->start - kept_offset_),
                                        static_cast<std::size_t>(found->end - found->start))};
    const struct Visit {
      std::optional<Match>& visited;
      ~Visit() { visited.reset(); }
    } until_left{visited_ = match};
    visit(match);
  }
}

void Search::count_up_to(std::uint64_t offset) {
  if (offset > counted_.offset) {
    const std::string_view rest =
        std::string_view(kept_).substr(static_cast<std::size_t>(counted_.offset - kept_offset_));
    counted_ = InputView{rest, shown_as({}, matcher_.encoding()), counted_}.position(offset);
  }
}

void Search::forget_settled() {
  const std::uint64_t settled = finder_->settled_offset() - kept_offset_;
  // Moving the rest has to be paid for by what is dropped.
  if (settled < 2 * margin || 2 * settled < kept_.size()) {
    return;
  }
  const std::size_t cut = InputView{kept_, shown_as({}, matcher_.encoding())}.clean_cut(
      static_cast<std::size_t>(settled - margin));
  count_up_to(kept_offset_ + cut);
  kept_.erase(0, cut);
  kept_offset_ += cut;
}

Tree Search::tree() {
  if (!visited_) {
    throw Failure(ErrorKind::usage, "a search has a tree only during the visit of a match");
  }
  std::optional<NodeRecords> nodes = matcher_.parse(visited_->text);
  if (!nodes) {
    // With tokens, what follows a match can decide how it is cut.
    throw Failure(ErrorKind::limit,
                  "this match is cut into other tokens without the text after it, "
                  "so it has no tree");
  }
  count_up_to(visited_->offset);
  return TreeAccess::make(std::make_shared<const TreeData>(
      graph_, *std::move(nodes), visited_->text, TreeData::Text::copied,
      shown_as({}, matcher_.encoding()), roles_, counted_));
}

struct Searcher::State {
  std::optional<Search> search;
  Result<void> fault;

  Result<void> feed(std::string_view piece, bool is_last, const Visitor& visit) {
    return search ? guarded<void>([&] { search->feed(piece, is_last, visit); }) : fault;
  }
};

Searcher::Searcher(Grammar grammar, const ParseOptions& options)
    : state_(std::make_unique<State>()) {
  state_->fault =
      guarded<void>([&] { state_->search.emplace(Grammar(std::move(grammar)), options); });
}

Searcher::Searcher(Searcher&&) noexcept = default;
Searcher& Searcher::operator=(Searcher&&) noexcept = default;
Searcher::~Searcher() = default;

Result<void> Searcher::status() const {
  return state_->fault;
}

Result<void> Searcher::search(std::string_view text, const Visitor& visit) {
  if (state_->search) {
    state_->search->drop_input();
  }
  return state_->feed(text, true, visit);
}

Result<void> Searcher::feed(std::string_view piece, const Visitor& visit) {
  return state_->feed(piece, false, visit);
}

Result<void> Searcher::finish(const Visitor& visit) {
  return state_->feed({}, true, visit);
}

Result<Tree> Searcher::tree() {
  if (!state_->search) {
    return state_->fault.error();
  }
  return guarded<Tree>([&] { return state_->search->tree(); });
}

} // namespace abnf
