#include <abnf/match/engines.hpp>
#include <abnf/match/matcher.hpp>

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
    : engines_(std::make_unique<Engines>(std::move(graph), start, std::move(options))) {}

Matcher::Matcher(Matcher&&) noexcept = default;
Matcher& Matcher::operator=(Matcher&&) noexcept = default;
Matcher::~Matcher() = default;

Encoding Matcher::encoding() const {
  return engines_->encoding();
}

void Matcher::select_start(std::size_t index) {
  engines_->select_root(index);
}

std::uint64_t Matcher::work_done() const {
  return engines_->work_done();
}

void Matcher::begin() {
  engines_->use(Detail::verdict).reader().begin();
}

bool Matcher::feed(std::string_view piece) {
  return engines_->current().reader().feed(piece);
}

bool Matcher::finish() {
  return engines_->current().reader().finish();
}

std::uint64_t Matcher::settled_offset() {
  return engines_->current().reader().settled_offset();
}

bool Matcher::matches(std::string_view input) {
  return engines_->use(Detail::verdict).reader().matches(input);
}

std::optional<NodeRecords> Matcher::parse(std::string_view input) {
  std::optional<NodeRecords> nodes = engines_->use(Detail::rules).parse(input);
  if (!nodes) {
    // Messages come from one program, so that they do not depend on what was asked for.
    static_cast<void>(matches(input));
  } else if (engines_->expands_tokens()) {
    return engines_->with_token_trees(*nodes, input);
  }
  return nodes;
}

bool Matcher::survey(std::string_view input, const SlotVisitor& visit) {
  return engines_->use(Detail::choices).parse(input, {.detour = {}, .surveyor = visit}).has_value();
}

bool Matcher::cut_into_pieces(std::string_view input) {
  return engines_->use(Detail::verdict).token_reader().read_pieces(input);
}

bool Matcher::would_merge(std::string_view left, std::string_view right) {
  return engines_->lexer().would_merge(left, right);
}

Pieces Matcher::take_pieces() {
  return engines_->has_tokens() ? std::move(engines_->current().token_reader().pieces()) : Pieces();
}

Mismatch Matcher::mismatch() {
  return engines_->current().reader().mismatch();
}

std::vector<Ambiguity> Matcher::find_ambiguities(std::string_view input, std::size_t tries) {
  std::vector<ForkedRegion> regions;
  const std::optional<NodeRecords> chosen =
      engines_->use(Detail::choices).parse(input, {.detour = {}, .forked = &regions});
  std::vector<Ambiguity> found;
  for (const Detour detour : detours_to_try(std::move(regions), tries)) {
    const std::optional<NodeRecords> other = engines_->current().parse(input, {.detour = detour});
    found.push_back(compare_trees(engines_->graph(), input, *chosen, *other));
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
