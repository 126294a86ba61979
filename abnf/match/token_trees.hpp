// The nodes inside the tokens of a two-level grammar, which come from parsing each token's text
// with its lexical rule.
#pragma once

#include <abnf/match/machine.hpp>

#include <map>
#include <string>
#include <unordered_map>

namespace abnf {

class TokenTrees {
public:
  /// `kept` is empty for all rules.
  TokenTrees(const Workshop& workshop, RuleFlags kept)
      : workshop_(workshop), kept_(std::move(kept)) {}

  /// Puts the nodes inside each token into a tree of `input`.
  [[nodiscard]] NodeRecords expand(const NodeRecords& nodes, std::string_view input);

private:
  struct LexicalRule {
    std::optional<Machine> machine;
    /// Programs repeat their names.
    std::unordered_map<std::string, NodeRecords> trees;
  };

  std::span<const NodeRecord> tree_of(RuleId rule, std::string_view text);

  Workshop workshop_;
  RuleFlags kept_;
  std::map<RuleId, LexicalRule> rules_;
  NodeRecords long_token_tree_;
};

} // namespace abnf
