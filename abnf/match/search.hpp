// Feeds a finder, and keeps the part of the input that it still needs.
#pragma once

#include <abnf/match/machine.hpp>
#include <abnf/match/matcher.hpp>
#include <abnf/recognise/finder.hpp>
#include <abnf/search.hpp>
#include <abnf/tree/rule_roles.hpp>

namespace abnf {

/// As `Searcher`, but errors are thrown as a `Failure`.
class Search {
public:
  Search(const Grammar& grammar, const ParseOptions& options, CacheOptions cache = {});

  void drop_input() { is_open_ = false; }
  void feed(std::string_view piece, bool is_last, const Searcher::Visitor& visit);
  [[nodiscard]] Tree tree();
  /// In the units of `Budget`.
  [[nodiscard]] std::uint64_t work_done() const { return budget_.total_work(); }

private:
  void visit_matches(bool is_last, const Searcher::Visitor& visit);
  void forget_settled();
  void count_up_to(std::uint64_t offset);

  std::shared_ptr<const RuleGraph> graph_;
  std::shared_ptr<const RuleRoles> roles_;
  /// For the trees.
  Matcher matcher_;
  Budget budget_;
  Budget attempt_budget_;
  MemoryClaim memory_;
  std::unique_ptr<Lexer> lexer_;
  std::unique_ptr<Machine> token_machine_;
  std::unique_ptr<Finder> finder_;

  bool is_open_ = false;
  std::string kept_;
  std::uint64_t kept_offset_ = 0;
  /// Lines are counted up to here, which is in what is kept.
  Position counted_;
  std::optional<Match> visited_;
};

} // namespace abnf
