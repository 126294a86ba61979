// The engine's front door: exact matching of bytes against one start rule. A matcher compiles the
// tables that it needs on first use, owns the caches, and is reused from input to input. Limits
// throw a `Failure`, after which the matcher can take another input.
#pragma once

#include <abnf/graph/rule_graph.hpp>
#include <abnf/match/ambiguity.hpp>
#include <abnf/recognise/cache_options.hpp>
#include <abnf/recognise/mismatch.hpp>
#include <abnf/recognise/pieces.hpp>
#include <abnf/text/budget.hpp>
#include <abnf/text/encoding.hpp>
#include <abnf/text/limits.hpp>
#include <abnf/tree/node_record.hpp>

#include <functional>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

namespace abnf {

struct MatchOptions {
  Encoding encoding = Encoding::automatic;
  /// The rules that become nodes, beside the root. Empty for all.
  std::vector<RuleId> keep;
  Limits limits;
  CacheOptions cache;
  /// With two levels: whether the rules inside a token become nodes too.
  bool expands_tokens = true;
  /// Further start rules, of the same level, for `select_start`.
  std::vector<RuleId> other_starts = {};
  std::uint64_t free_work = Budget::default_free_work;
};

class Engines;

class Matcher {
public:
  Matcher(std::shared_ptr<const RuleGraph> graph, RuleId start, MatchOptions options = {});
  Matcher(Matcher&&) noexcept;
  Matcher& operator=(Matcher&&) noexcept;
  ~Matcher();

  /// Never `automatic`.
  [[nodiscard]] Encoding encoding() const;

  /// Later inputs match the start rule with this index; `other_starts` count from 1.
  void select_start(std::size_t index);
  /// In the units of `Budget`.
  [[nodiscard]] std::uint64_t work_done() const;

  /// Starts an input that comes in pieces, which may be cut anywhere.
  void begin();
  /// False once the input cannot match any more.
  bool feed(std::string_view piece);
  [[nodiscard]] bool finish();
  /// No mismatch of the present input lies before this offset.
  [[nodiscard]] std::uint64_t settled_offset();

  [[nodiscard]] bool matches(std::string_view input);
  /// The tree, if `input` matches.
  [[nodiscard]] std::optional<NodeRecords> parse(std::string_view input);
  /// Whether `input` matches. If so, `visit` hears of the rules, alternatives and iterations of all
  /// its
  /// derivations, as the tags of `Detail::choices`, and with two levels, of the token that each
  /// starts at. With one level, it may not hear again what it heard of an earlier input.
  bool survey(std::string_view input,
              const std::function<void(std::uint32_t tag, std::size_t token)>& visit);

  /// With two levels: whether `input` matches, noting its pieces but building no tree.
  [[nodiscard]] bool cut_into_pieces(std::string_view input);
  /// With two levels, once an input has been read: whether something that starts with the token
  /// `left` could run on into `right`.
  [[nodiscard]] bool would_merge(std::string_view left, std::string_view right);
  /// With two levels: the pieces of the input that `parse` or `cut_into_pieces` last matched.
  [[nodiscard]] Pieces take_pieces();
  /// Why the last input did not match.
  [[nodiscard]] Mismatch mismatch();

  /// The smallest span found to have two derivations; nothing if `input` has fewer than two.
  [[nodiscard]] std::optional<Ambiguity> find_ambiguity(std::string_view input);
  /// What taking another way at each of up to `tries` forks shows.
  [[nodiscard]] std::vector<Ambiguity> find_ambiguities(std::string_view input, std::size_t tries);

private:
  std::unique_ptr<Engines> engines_;
};

} // namespace abnf
