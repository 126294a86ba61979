// What a name or a pointer means where it is written: a rule of the same scope, a core rule, or one
// that is borrowed from another document.
#pragma once

#include <abnf/graph/lender_search.hpp>

namespace abnf {

class NameResolver {
public:
  NameResolver(Shelf& shelf, const Scope& core) : shelf_(shelf), core_(core) {}

  [[nodiscard]] Loan resolve_name(const Part& user, std::string_view name);
  [[nodiscard]] Loan resolve_prose(const Part& user, Location prose);
  /// Gives a rule that has only `=/`, or a pointer and `=/`, the rule that those add to. The loan
  /// is empty for every other rule.
  Loan complete(const Binding& binding);
  /// A rule that the grammar neither defines nor uses, from a document that it builds on.
  [[nodiscard]] Loan resolve_start_rule(std::string_view name);

private:
  enum class Search : std::uint8_t { name, pointer, plain_pointer };
  /// The user, the name, the RFCs of a pointer, and `is_probing_`.
  using Key = std::tuple<const Volume*, std::string, Search, std::vector<RfcNumber>, bool>;

  [[nodiscard]] Loan borrow(Volume& user, std::string_view name);
  [[nodiscard]] Loan borrow_for_core_name(Volume& user, std::string_view name);
  [[nodiscard]] Loan search_everywhere(LenderSearch& search, Volume& user, std::string_view name);
  [[nodiscard]] Loan follow_pointer(const Part& user, Location prose);
  [[nodiscard]] Loan borrow_for_pointer(Volume& user, std::string_view name,
                                        const std::vector<RfcNumber>& rfcs, bool is_plain);
  [[nodiscard]] Loan remembered(Search kind, const std::vector<RfcNumber>& rfcs, Volume& user,
                                std::string_view name,
                                const std::function<Loan(LenderSearch&)>& find);
  [[nodiscard]] Loan overruling(const Volume& user, std::string_view name);
  [[nodiscard]] LenderSearch search_for(Volume& user, std::string_view name);
  /// Whether no syntax error and no undefined name lies below `binding`.
  [[nodiscard]] bool is_whole(const Binding& binding);

  Shelf& shelf_;
  const Scope& core_;
  /// Empty while the search is under way, so that documents that cite each other end it.
  std::map<Key, std::optional<Loan>> loans_;
  std::unordered_map<const Binding*, Loan> completions_;
  std::unordered_map<const Binding*, bool> wholeness_;
  std::size_t depth_ = 0;
  /// Inside `is_whole`, where a name that only a far and doubtful search could find counts as
  /// lacking.
  bool is_probing_ = false;
};

} // namespace abnf
