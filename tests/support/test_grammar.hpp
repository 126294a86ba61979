// A usable grammar with its start rule, and the matchers that tests run on it.
#pragma once

#include <abnf/match/matcher.hpp>

#include <array>
#include <memory>
#include <string>
#include <string_view>

namespace abnf::testing {

/// The default, a cache so small that it is always being emptied, no cache, and a table of pairs
/// from the first byte on.
inline constexpr std::array cache_settings = {CacheOptions{}, CacheOptions{.size = 2048},
                                              CacheOptions{.size = 0},
                                              CacheOptions{.size = 1U << 18U, .pairs_after = 0}};

/// Those, and each way to cross runs, with and without pairs.
[[nodiscard]] std::vector<CacheOptions> accelerator_settings();

struct TestGrammar {
  std::shared_ptr<const RuleGraph> graph;
  RuleId start;

  /// Starts at the first rule of `text`. Throws a `Failure` if the grammar is unusable.
  explicit TestGrammar(std::string_view text);
  /// Throws a `Failure` if `rule` is missing or unusable.
  TestGrammar(std::shared_ptr<const RuleGraph> rules, std::string_view rule);

  [[nodiscard]] Matcher matcher(CacheOptions cache = {}, MatchOptions options = {}) const;
  /// As in trees.jsonl: `(rule start end children...)`.
  [[nodiscard]] std::string sexp(const NodeRecords& nodes) const;
};

/// `count` copies of `text`.
[[nodiscard]] std::string repeated(std::string_view text, std::size_t count);

} // namespace abnf::testing
