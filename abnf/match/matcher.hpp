// Exact matching of bytes against one start rule. A matcher takes the tables that it needs from a
// store, owns the caches, and is reused from input to input. Limits throw a `Failure`, after which
// it can take another input.
#pragma once

#include <abnf/derive/ambiguity.hpp>
#include <abnf/graph/rule_graph.hpp>
#include <abnf/recognise/cache_options.hpp>
#include <abnf/recognise/mismatch.hpp>
#include <abnf/recognise/pieces.hpp>
#include <abnf/tables/table_store.hpp>
#include <abnf/text/budget.hpp>
#include <abnf/text/encoding.hpp>
#include <abnf/text/limits.hpp>
#include <abnf/text/prefix.hpp>
#include <abnf/tree/node_record.hpp>

#include <array>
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
  /// Of the same graph. Without one, the matcher shares its tables with nobody.
  std::shared_ptr<TableStore> tables = {};
  /// Without one, each pass has the whole timeout.
  InputStart input_start = {};
};

class InputReader;
class Lexer;
class Machine;
class TokenTrees;
class Vocabulary;
struct Workshop;

class Matcher {
public:
  Matcher(std::shared_ptr<const RuleGraph> graph, RuleId start, MatchOptions options = {});
  Matcher(Matcher&&) noexcept;
  Matcher& operator=(Matcher&&) = delete;
  ~Matcher();

  /// Never `automatic`.
  [[nodiscard]] Encoding encoding() const { return options_.encoding; }
  [[nodiscard]] const RuleGraph& graph() const { return *graph_; }
  [[nodiscard]] const std::shared_ptr<const RuleGraph>& shared_graph() const { return graph_; }
  [[nodiscard]] RuleId start() const { return start_; }
  [[nodiscard]] bool has_tokens() const { return graph_->has_two_levels(start_); }
  [[nodiscard]] const Limits& limits() const { return options_.limits; }
  [[nodiscard]] const InputStart& input_start() const { return options_.input_start; }
  /// Starts the timeout that its passes, and the matchers made from it, share.
  void start_clock() {
    if (options_.limits.timeout) {
      *options_.input_start = std::chrono::steady_clock::now();
    }
  }
  /// They hold from the next input on.
  void set_limits(const Limits& limits);
  /// One like this, with caches of its own.
  [[nodiscard]] Matcher with_encoding(Encoding encoding) const;
  /// The same, for trees of these rules in which tokens are leaves.
  [[nodiscard]] Matcher keeping(std::vector<RuleId> rules) const;

  /// Later inputs match the start rule with this index; `other_starts` count from 1.
  void select_start(std::size_t index) { root_ = index; }
  /// In the units of `Budget`.
  [[nodiscard]] std::uint64_t work_done() const { return budget_->total_work(); }

  /// Starts an input that comes in pieces, which may be cut anywhere.
  void begin();
  /// False once the input cannot match any more.
  bool feed(std::string_view piece);
  [[nodiscard]] bool finish();
  /// No mismatch of the present input lies before this offset.
  [[nodiscard]] std::uint64_t settled_offset();

  [[nodiscard]] bool matches(std::string_view input);
  [[nodiscard]] Prefix match_prefix(std::string_view text);
  /// The tree, if `input` matches.
  [[nodiscard]] std::optional<NodeRecords> parse(std::string_view input);
  /// Whether `input` matches. If so, `visit` hears of the rules, alternatives and iterations of all
  /// its derivations, as the tags of `Detail::choices`, and with two levels, of the token that each
  /// starts at. With one level, it may not hear again what it heard of an earlier input.
  bool survey(std::string_view input,
              const std::function<void(NodeTag tag, std::size_t token)>& visit);

  /// With two levels: whether `input` matches, noting its pieces but building no tree.
  [[nodiscard]] bool cut_into_pieces(std::string_view input);
  /// With two levels, once an input has been read: whether something that starts with the token
  /// `left` could run on into `right`.
  [[nodiscard]] bool would_merge(std::string_view left, std::string_view right);
  /// With two levels: the pieces of the input that `parse` or `cut_into_pieces` last matched.
  [[nodiscard]] Pieces take_pieces();
  /// Why the last input did not match.
  [[nodiscard]] Mismatch mismatch();
  /// For those who explain that. Valid until the next input begins.
  [[nodiscard]] InputReader& reader();
  [[nodiscard]] const Program& program();
  [[nodiscard]] const Vocabulary& vocabulary();

  /// The smallest span found to have two derivations; nothing if `input` has fewer than two.
  [[nodiscard]] std::optional<Ambiguity> find_ambiguity(std::string_view input);
  /// What taking another way at each of up to `tries` forks shows.
  [[nodiscard]] std::vector<Ambiguity> find_ambiguities(std::string_view input, std::size_t tries);

private:
  [[nodiscard]] Workshop workshop() const;
  /// Starts on a new input.
  Machine& use(Detail detail);
  /// The machine of the last input.
  Machine& current() { return current_ != nullptr ? *current_ : use(Detail::verdict); }
  [[nodiscard]] std::unique_ptr<Machine> make_machine(Detail detail);
  void drop_caches();

  std::shared_ptr<const RuleGraph> graph_;
  RuleId start_;
  MatchOptions options_;
  /// Empty for all rules.
  RuleFlags kept_;
  std::size_t root_ = 0;

  // The caches refer to the budget and to each other, so none moves with the matcher.
  std::unique_ptr<Budget> budget_;
  std::unique_ptr<Lexer> lexer_;
  /// One for each `Detail`, made when it is first needed.
  std::array<std::unique_ptr<Machine>, 3> machines_;
  std::unique_ptr<TokenTrees> token_trees_;
  Machine* current_ = nullptr;
};

} // namespace abnf
