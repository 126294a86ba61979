#include <abnf/tree/machine.hpp>
#include <abnf/tree/matcher.hpp>

#include <algorithm>
#include <array>

namespace abnf {
namespace {

/// Each fork that is tried costs a parse of the whole input, so large inputs get fewer tries.
constexpr std::size_t max_tried_bytes = std::size_t{1} << 20U;
constexpr std::size_t max_tried_forks = 32;
constexpr std::uint32_t max_tried_forks_per_region = 16;

Encoding default_encoding(const RuleGraph& graph) {
  const bool is_wide = std::any_of(graph.exprs.begin(), graph.exprs.end(), [](const Expr& expr) {
    return expr.kind == ExprKind::range ? expr.max > 0xFF
                                        : std::any_of(expr.text.begin(), expr.text.end(),
                                                      [](char32_t value) { return value > 0xFF; });
  });
  return is_wide ? Encoding::utf8 : Encoding::bytes;
}

/// The forks that are likeliest to show a small span: the last ones of the shortest regions.
std::vector<Detour> detours_to_try(std::vector<ForkedRegion> regions, std::size_t input_size) {
  const std::size_t tries =
      std::clamp<std::size_t>(max_tried_bytes / (input_size + 1), 1, max_tried_forks);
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

class Matcher::Engines {
public:
  Engines(std::shared_ptr<const RuleGraph> graph, RuleId start, MatchOptions options)
      : graph_(std::move(graph)), start_(start), options_(std::move(options)),
        budget_(options_.limits) {
    if (options_.encoding == Encoding::automatic) {
      options_.encoding = default_encoding(*graph_);
    }
  }

  [[nodiscard]] const RuleGraph& graph() const { return *graph_; }
  [[nodiscard]] Encoding encoding() const { return options_.encoding; }

  /// Starts on a new input.
  Machine& use(Detail detail) {
    std::optional<Machine>& machine = machines_[static_cast<std::size_t>(detail)];
    budget_.reset();
    if (!machine) {
      machine.emplace(*graph_, spec_for(detail), encoding(), options_.cache, budget_);
    }
    current_ = &*machine;
    return *machine;
  }

  Machine& current() { return current_ != nullptr ? *current_ : use(Detail::verdict); }

private:
  [[nodiscard]] ProgramSpec spec_for(Detail detail) const {
    ProgramSpec spec;
    spec.start = start_;
    spec.detail = detail;
    const bool is_narrow = encoding() == Encoding::bytes || encoding() == Encoding::latin1;
    spec.domain = is_narrow ? Domain::bytes : Domain::code_points;
    if (detail == Detail::rules && !options_.keep.empty()) {
      spec.kept = RuleFlags(graph_->rules.size(), false);
      for (const RuleId rule : options_.keep) {
        spec.kept[rule] = true;
      }
    }
    return spec;
  }

  std::shared_ptr<const RuleGraph> graph_;
  RuleId start_;
  MatchOptions options_;
  Budget budget_;
  std::array<std::optional<Machine>, 3> machines_;
  Machine* current_ = nullptr;
};

Matcher::Matcher(std::shared_ptr<const RuleGraph> graph, RuleId start, MatchOptions options)
    : engines_(std::make_unique<Engines>(std::move(graph), start, std::move(options))) {}

Matcher::Matcher(Matcher&&) noexcept = default;
Matcher& Matcher::operator=(Matcher&&) noexcept = default;
Matcher::~Matcher() = default;

Encoding Matcher::encoding() const {
  return engines_->encoding();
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
  begin();
  return feed(input) && finish();
}

std::optional<NodeRecords> Matcher::parse(std::string_view input) {
  std::optional<NodeRecords> nodes = engines_->use(Detail::rules).parse(input);
  if (!nodes) {
    // Messages come from one program, so that they do not depend on what was asked for.
    static_cast<void>(matches(input));
  }
  return nodes;
}

Mismatch Matcher::mismatch() {
  return engines_->current().mismatch();
}

std::optional<Ambiguity> Matcher::find_ambiguity(std::string_view input) {
  std::vector<ForkedRegion> regions;
  const std::optional<NodeRecords> chosen =
      engines_->use(Detail::choices).parse(input, {.detour = {}, .forked = &regions});
  std::optional<Ambiguity> smallest;
  const auto key = [](const Ambiguity& ambiguity) {
    return std::pair(ambiguity.end - ambiguity.start, ambiguity.start);
  };
  for (const Detour detour : detours_to_try(std::move(regions), input.size())) {
    const std::optional<NodeRecords> other = engines_->current().parse(input, {.detour = detour});
    Ambiguity found = compare_trees(engines_->graph(), input, *chosen, *other);
    if (!smallest || key(found) < key(*smallest)) {
      smallest = std::move(found);
    }
  }
  return smallest;
}

} // namespace abnf
