// Two grammars as terms of one store, so that what they share has one id.
#pragma once

#include <abnf/convert/inclusion.hpp>
#include <abnf/convert/translation.hpp>

#include <algorithm>
#include <array>

namespace abnf {

/// Of the old grammar, and of the new.
template <class T>
using Both = std::array<T, 2>;

class TermPair {
public:
  /// A reference to one of a pair in `opaque` is a placeholder for both. So is prose, by its gist.
  TermPair(Both<const RuleGraph*> graphs, Both<Domain> domains,
           std::span<const Both<RuleId>> opaque, std::uint64_t max_nested_work, Budget& budget);

  struct Comparison {
    /// What only the old one matches, and only the new one.
    Both<Exception> exceptions;
    bool nests = false;

    [[nodiscard]] bool is_same() const {
      return std::ranges::all_of(exceptions,
                                 [](const Exception& one) { return one.is_certain && !one.text; });
    }
  };

  /// Of the two definitions, even if the rules are opaque. Throws a `Failure` at a limit.
  [[nodiscard]] Comparison compare(Both<RuleId> rules, Placeholders placeholders);

private:
  /// Where terms nest, a search has no end of its own.
  std::uint64_t max_nested_work_;
  Both<RuleGraph> graphs_;
  Terms terms_;
  Both<std::optional<Translation>> translations_;
};

} // namespace abnf
