#include <abnf/match/matcher.hpp>

#include <abnf/match/token_trees.hpp>

#include <algorithm>

namespace abnf {
namespace {

/// Each fork that is tried costs a parse of the whole input, so large inputs get fewer tries.
constexpr std::size_t max_tried_bytes = std::size_t{1} << 20U;
constexpr std::size_t max_tried_forks = 32;
constexpr std::uint32_t max_tried_forks_per_region = 16;

/// The forks that are likeliest to show a small span: the last ones of the shortest regions.
std::vector<Detour> detours_to_try(std::vector<ForkedRegion> regions, std::size_t tries) {
  const auto key = [](const ForkedRegion& region) {
    return std::pair(region.end - region.start, region.start);
  };
  std::sort(
      regions.begin(), regions.end(),
      [&](const ForkedRegion& left, const ForkedRegion& right) { return key(left) < key(right); });
  std::vector<Detour> detours;
  for (const ForkedRegion& region : regions) {
    const std::uint32_t count = std::min(region.forks, max_tried_forks_per_region);
    for (std::uint32_t back = 1; back <= count && detours.size() < tries; ++back) {
      detours.push_back({region.end, region.forks - back});
    }
  }
  return detours;
}

} // namespace

Matcher::Matcher(std::shared_ptr<const RuleGraph> graph, RuleId start, MatchOptions options)
    : graph_(std::move(graph)), start_(start), options_(std::move(options)),
      kept_(options_.keep.empty() ? 0 : graph_->rules.size(), false),
      budget_(std::make_unique<Budget>(options_.limits, options_.free_work, options_.input_start)) {
  if (options_.encoding == Encoding::automatic) {
    options_.encoding = default_encoding(*graph_);
  }
  if (!options_.tables) {
    options_.tables = std::make_shared<TableStore>(graph_);
  }
  for (const RuleId rule : options_.keep) {
    kept_[rule] = true;
  }
}

Matcher::Matcher(Matcher&&) noexcept = default;
Matcher::~Matcher() = default;

Matcher Matcher::with_encoding(Encoding encoding) const {
  MatchOptions options = options_;
  options.encoding = encoding;
  return {graph_, start_, std::move(options)};
}

Matcher Matcher::keeping(std::vector<RuleId> rules) const {
  MatchOptions options = options_;
  options.keep = std::move(rules);
  options.expands_tokens = false;
  return {graph_, start_, std::move(options)};
}

void Matcher::set_limits(const Limits& limits) {
  // The caches were given their sizes as shares of the old limit.
  if (limits.max_memory != options_.limits.max_memory) {
    drop_caches();
  }
  options_.limits = limits;
  budget_->set_limits(limits);
}

void Matcher::drop_caches() {
  current_ = nullptr;
  token_trees_.reset();
  machines_ = {};
  lexer_.reset();
}

Workshop Matcher::workshop() const {
  return {*graph_, *options_.tables, options_.encoding, options_.cache, *budget_};
}

std::unique_ptr<Machine> Matcher::make_machine(Detail detail) {
  ProgramSpec spec{start_, options_.other_starts, domain_of(encoding()), detail,
                   detail == Detail::rules ? kept_ : RuleFlags()};
  if (has_tokens() && !lexer_) {
    TableStore& tables = *options_.tables;
    lexer_ = std::make_unique<Lexer>(tables.levels(spec.roots()),
                                     tables.lexer(spec.roots(), spec.domain), encoding(),
                                     options_.cache, *budget_);
  }
  if (has_tokens() && !spec.kept.empty() && options_.expands_tokens) {
    // A token needs a node for the kept rules inside it to hang from.
    const RuleFlags users = users_of(*graph_, options_.keep);
    for (const RuleId rule : graph_->rules.ids()) {
      spec.kept[rule] = spec.kept[rule] || (users[rule] && graph_->directives.lexical[rule]);
    }
  }
  return std::make_unique<Machine>(workshop(), spec, lexer_.get());
}

Machine& Matcher::use(Detail detail) {
  if (budget_->is_crowded()) [[unlikely]] {
    drop_caches();
  }
  budget_->reset();
  std::unique_ptr<Machine>& machine = machines_[static_cast<std::size_t>(detail)];
  if (!machine) [[unlikely]] {
    machine = make_machine(detail);
  }
  current_ = machine.get();
  machine->select_root(root_);
  return *machine;
}

void Matcher::begin() {
  use(Detail::verdict).reader().begin();
}

bool Matcher::feed(std::string_view piece) {
  return current().reader().feed(piece);
}

bool Matcher::finish() {
  return current().reader().finish();
}

std::uint64_t Matcher::settled_offset() {
  return current().reader().settled_offset();
}

bool Matcher::matches(std::string_view input) {
  return use(Detail::verdict).reader().matches(input);
}

Prefix Matcher::match_prefix(std::string_view text) {
  return use(Detail::verdict).reader().read_prefix(text);
}

std::optional<NodeRecords> Matcher::parse(std::string_view input) {
  std::optional<NodeRecords> nodes = use(Detail::rules).parse(input);
  if (!nodes) {
    // Messages come from one program, so that they do not depend on what was asked for.
    static_cast<void>(matches(input));
  } else if (has_tokens() && options_.expands_tokens) {
    if (!token_trees_) {
      token_trees_ = std::make_unique<TokenTrees>(workshop(), kept_);
    }
    return token_trees_->expand(*nodes, input);
  }
  return nodes;
}

bool Matcher::survey(std::string_view input, const SlotVisitor& visit) {
  return use(Detail::choices).parse(input, {.detour = {}, .surveyor = visit}).has_value();
}

bool Matcher::cut_into_pieces(std::string_view input) {
  return use(Detail::verdict).token_reader().read_pieces(input);
}

bool Matcher::would_merge(std::string_view left, std::string_view right) {
  ABNF_ASSERT(lexer_ != nullptr);
  return lexer_->would_merge(left, right);
}

Pieces Matcher::take_pieces() {
  return has_tokens() ? std::move(current().token_reader().pieces()) : Pieces();
}

Mismatch Matcher::mismatch() {
  return current().reader().mismatch();
}

InputReader& Matcher::reader() {
  return current().reader();
}

const Program& Matcher::program() {
  return current().program();
}

const Vocabulary& Matcher::vocabulary() {
  return current().vocabulary();
}

std::vector<Ambiguity> Matcher::find_ambiguities(std::string_view input, std::size_t tries) {
  std::vector<ForkedRegion> regions;
  const std::optional<NodeRecords> chosen =
      use(Detail::choices).parse(input, {.detour = {}, .forked = &regions});
  std::vector<Ambiguity> found;
  for (const Detour detour : detours_to_try(std::move(regions), tries)) {
    const std::optional<NodeRecords> other = current().parse(input, {.detour = detour});
    found.push_back(compare_trees(graph(), input, *chosen, *other));
  }
  return found;
}

std::optional<Ambiguity> Matcher::find_ambiguity(std::string_view input) {
  const std::vector<Ambiguity> found = find_ambiguities(
      input, std::clamp<std::size_t>(max_tried_bytes / (input.size() + 1), 1, max_tried_forks));
  const auto smallest = std::ranges::min_element(found, {}, [](const Ambiguity& ambiguity) {
    return std::pair(ambiguity.end - ambiguity.start, ambiguity.start);
  });
  return smallest == found.end() ? std::nullopt : std::optional(*smallest);
}

} // namespace abnf
