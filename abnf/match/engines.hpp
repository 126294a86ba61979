// The machines for one start rule, each built when it is first needed.
#pragma once

#include <abnf/match/machine.hpp>
#include <abnf/match/matcher.hpp>

#include <array>
#include <map>
#include <string>
#include <unordered_map>

namespace abnf {

class Engines {
public:
  Engines(std::shared_ptr<const RuleGraph> graph, RuleId start, MatchOptions options);

  [[nodiscard]] const RuleGraph& graph() const { return *graph_; }
  [[nodiscard]] Encoding encoding() const { return workshop_.encoding; }
  [[nodiscard]] bool has_tokens() const { return graph_->has_two_levels(start_); }

  [[nodiscard]] bool expands_tokens() const { return has_tokens() && options_.expands_tokens; }

  [[nodiscard]] std::uint64_t work_done() const { return budget_.total_work(); }
  void select_root(std::size_t index) { root_ = index; }

  /// Starts on a new input.
  Machine& use(Detail detail) {
    std::optional<Machine>& machine = machines_[static_cast<std::size_t>(detail)];
    budget_.reset();
    if (!machine) {
      build(machine, detail);
    }
    current_ = &*machine;
    machine->select_root(root_);
    return *machine;
  }

  Machine& current() { return current_ != nullptr ? *current_ : use(Detail::verdict); }

  [[nodiscard]] Lexer& lexer() { return *lexer_; }

  /// Puts the nodes inside each token into a tree of `input`.
  [[nodiscard]] NodeRecords with_token_trees(const NodeRecords& nodes, std::string_view input);

private:
  void build(std::optional<Machine>& machine, Detail detail);
  [[nodiscard]] ProgramSpec spec_for(RuleId start, Detail detail) const;
  std::span<const NodeRecord> token_tree(RuleId rule, std::string_view text);

  std::shared_ptr<const RuleGraph> graph_;
  RuleId start_;
  MatchOptions options_;
  Budget budget_;
  Workshop workshop_;
  /// Empty for all rules.
  RuleFlags kept_;
  std::optional<TwoLevels> levels_;
  std::optional<Lexer> lexer_;
  std::array<std::optional<Machine>, 3> machines_;
  Machine* current_ = nullptr;
  std::size_t root_ = 0;

  struct LexicalRule {
    std::optional<Machine> machine;
    /// Programs repeat their names.
    std::unordered_map<std::string, NodeRecords> trees;
  };
  std::map<RuleId, LexicalRule> lexical_rules_;
  NodeRecords long_token_tree_;
};

} // namespace abnf
