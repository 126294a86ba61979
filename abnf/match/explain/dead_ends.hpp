// Prose, and rules without a way out of their recursion, match nothing, so the tables leave out all
// that needs them, and a mismatch may lie long before its cause. In a copy of the grammar each
// takes a NUL. Where the text stops matching that copy, it would have needed one of them.
#pragma once

#include <abnf/match/matcher.hpp>
#include <abnf/tables/vocabulary.hpp>

namespace abnf {

class DeadEnds {
public:
  explicit DeadEnds(const Matcher& matcher);

  [[nodiscard]] bool exist() const { return relaxed_.has_value(); }
  /// Notes on those that `text`, which could match up to `reached`, would have needed.
  [[nodiscard]] std::vector<Diagnostic> notes_for(std::string_view text, std::size_t reached);

private:
  [[nodiscard]] Diagnostic note_on(ExprId id) const;

  std::shared_ptr<const RuleGraph> graph_;
  ExprFlags is_dead_end_;
  std::optional<Matcher> relaxed_;
};

} // namespace abnf
