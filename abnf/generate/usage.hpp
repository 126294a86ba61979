// The rules and alternatives of a grammar that the derivations of some inputs have used.
#pragma once

#include <abnf/generate/coverage.hpp>
#include <abnf/graph/analysis.hpp>
#include <abnf/match/matcher.hpp>
#include <abnf/tables/program.hpp>

#include <map>
#include <set>
#include <unordered_set>

namespace abnf {

/// Which expressions can be part of a match of their rule.
[[nodiscard]] ExprFlags live_exprs(const RuleGraph& graph, Encoding encoding);

class Usage {
public:
  Usage(std::shared_ptr<const RuleGraph> graph, MatchOptions options);

  /// Whether `input` matches `start`. Only then does it use anything.
  bool add(RuleId start, std::string_view input);

  [[nodiscard]] bool is_used(RuleId rule) const { return tags_[index_of(rule)]; }
  /// For an alternative, or what a repetition repeats.
  [[nodiscard]] bool is_used(ExprId choice) const {
    return tags_[graph_->rules.size() + index_of(choice)];
  }

  [[nodiscard]] std::uint64_t work_done() const { return work_done_; }
  [[nodiscard]] std::size_t used_count() const { return used_count_; }

  /// Of the grammar's own rules. `verdict` ends each note, as in "rule x is never used".
  [[nodiscard]] CoverageReport report(std::string_view verdict) const;

private:
  /// A lexical rule, and the number of a token that it was used for.
  using TokenUses = std::set<std::pair<RuleId, std::size_t>>;

  Matcher& matcher_for(RuleId start);
  bool survey(RuleId start, std::string_view input, TokenUses& uses);
  void add_pieces(std::string_view input, const Pieces& pieces, const TokenUses& uses);
  void add_piece(RuleId rule, std::string text);
  void add_skipped(std::string_view text);

  std::shared_ptr<const RuleGraph> graph_;
  MatchOptions options_;
  std::vector<bool> tags_;
  std::size_t used_count_ = 0;
  std::uint64_t work_done_ = 0;
  std::vector<RuleId> starts_;
  std::map<RuleId, Matcher> matchers_;
  /// What goes before a piece of the present input to make it an input of its own.
  std::string mark_;
  std::map<RuleId, std::unordered_set<std::string>> seen_pieces_;
};

} // namespace abnf
