// Languages as regular expressions with calls. Equal terms have one id, and each is simplified as
// it is made, so `*( 1*SP )` and `*SP` are one term.
#pragma once

#include <abnf/graph/rule_graph.hpp>
#include <abnf/text/budget.hpp>
#include <abnf/text/interner.hpp>
#include <abnf/text/value_set.hpp>

#include <deque>
#include <functional>
#include <map>

namespace abnf {

enum class TermId : std::uint32_t {};
enum class SymbolId : std::uint32_t {};
using TermList = std::vector<TermId>;

enum class TermKind : std::uint8_t { nothing, empty, set, sequence, choice, repeat, capture, call };
enum class Side : bool { left, right };

struct Term {
  TermKind kind = TermKind::nothing;
  /// Each has a smaller id. A repeat and a capture have one.
  TermList parts = {};
  ValueSet values = {};
  std::uint64_t min = 0;
  std::uint64_t max = 0;
  /// What is called, or what a capture is named for.
  SymbolId symbol = no_id<SymbolId>;

  bool is_nullable = false;
  bool has_call = false;
  bool has_capture = false;
  std::uint32_t depth = 0;
  /// The product of the counts of repeats inside each other, each taken as at most 16.
  std::uint64_t rounds = 1;
  /// About the characters of its pattern.
  std::uint64_t size = 0;
};

struct Symbol {
  std::string name;
  RuleId rule = no_id<RuleId>;
  bool is_nullable = false;
  TermId body = no_id<TermId>;
  /// For a nullable one: the same without the empty text. That one's `whole` leads back.
  SymbolId nonempty = no_id<SymbolId>;
  SymbolId whole = no_id<SymbolId>;
};

/// Passing a limit throws a `Failure`.
class Terms {
public:
  /// As written, a term stays near to its rule's shape.
  enum class Style : bool { as_written, shortest };
  static constexpr TermId nothing{0};
  static constexpr TermId empty{1};

  Terms(Style style, Budget& budget);

  /// References stay valid.
  [[nodiscard]] const Term& operator[](TermId id) const { return terms_[index_of(id)]; }
  [[nodiscard]] std::size_t size() const { return terms_.size(); }
  [[nodiscard]] Symbol& symbol(SymbolId id) { return symbols_[index_of(id)]; }
  [[nodiscard]] Budget& budget() const { return budget_; }
  SymbolId add_symbol(Symbol symbol);
  TermId body_of(SymbolId id);

  TermId set(ValueSet values);
  TermId sequence(const TermList& parts);
  TermId choice(const TermList& parts);
  TermId repeat(TermId part, std::uint64_t min, std::uint64_t max);
  TermId option(TermId part) { return repeat(part, 0, 1); }
  TermId star(TermId part) { return repeat(part, 0, unbounded); }
  TermId capture(SymbolId name, TermId part);
  TermId call(SymbolId symbol);

  /// The same without the empty text.
  TermId nonempty(TermId id);
  [[nodiscard]] bool is_star(TermId id) const;
  /// `id` without the `star` on its `side`, given that its neighbour there has that too.
  TermId without_star(TermId id, TermId star, Side side);
  /// A term of the kind of `id`, with other parts.
  TermId with_parts(TermId id, const TermList& parts);
  /// Calls `change` on each subterm once, the parts first. It passes over those that `is_wanted`
  /// refuses.
  TermId rewritten(TermId id, const std::function<bool(const Term&)>& is_wanted,
                   const std::function<TermId(TermId)>& change);
  TermId substituted(TermId id, const std::map<SymbolId, TermId>& values);
  /// The parts of a sequence, or else the term alone.
  [[nodiscard]] TermList factors(TermId id) const;

private:
  TermId intern(Term term);
  TermId loop_body(TermId id);

  void append_factor(TermList& parts, TermId next);
  void rotate_loops(TermList& parts);
  void drop_doubled_stars(TermList& parts);
  TermId star_at(TermId id, Side side, TermId beyond);

  void merge_sets(TermList& options);
  void merge_repeats(TermList& options);
  void factor_out(TermList& options, Side side);
  TermId with_common_part_once(const TermList& options, Side side);

  Style style_;
  Budget& budget_;
  MemoryClaim memory_;
  std::deque<Term> terms_;
  std::deque<Symbol> symbols_;
  Interner<TermId, std::uint64_t> ids_;
  std::map<TermId, TermId> nonempty_;
  std::map<std::tuple<TermId, TermId, Side>, TermId> without_star_;
  std::map<std::tuple<TermId, TermId, Side>, TermId> star_at_;
};

} // namespace abnf
