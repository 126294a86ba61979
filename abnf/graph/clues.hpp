// What a grammar says about where the names that it lacks come from.
#pragma once

#include <abnf/documents/mentions.hpp>
#include <abnf/graph/scope.hpp>

#include <set>

namespace abnf {

class Clues {
public:
  Clues(const FileStack& files, const Scope& scope);

  /// The names that it uses or extends and does not define, in lower case, without core rules.
  [[nodiscard]] const std::set<std::string>& missing() const { return missing_; }
  /// Every RFC that it cites, the most cited first.
  [[nodiscard]] const std::vector<RfcNumber>& cited() const { return cited_; }
  [[nodiscard]] bool cites(RfcNumber rfc) const { return counts_.contains(rfc); }
  [[nodiscard]] bool obsoletes(RfcNumber rfc) const { return obsoleted_.contains(rfc); }

  /// What the comments that mention `name` cite, then, as weak ones, those on the rules that use
  /// it.
  [[nodiscard]] std::vector<Mention> in_comments(std::string_view name) const;
  [[nodiscard]] std::vector<Mention> in_prose(std::string_view name) const {
    return prose_.find(name);
  }

private:
  void read_names(const SyntaxTree& tree, const Scope& scope);
  void read_comments(const SyntaxTree& tree, const Citations& citations);
  void tie_to_rule(const SyntaxTree& tree, DefinitionId rule, std::span<const Citation> cited);

  std::set<std::string> missing_;
  std::map<RfcNumber, std::size_t> counts_;
  std::vector<RfcNumber> cited_;
  std::set<RfcNumber> obsoleted_;
  MentionIndex comments_;
  MentionIndex prose_;
  /// By name in lower case.
  std::unordered_map<std::string, std::vector<RfcNumber>> on_users_;
};

} // namespace abnf
