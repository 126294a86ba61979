// Why two readings are possible, in words that are the same wherever that cause shows.
#pragma once

#include <abnf/derive/ambiguity.hpp>
#include <abnf/lint/context.hpp>

namespace abnf {

class OverlapCauses {
public:
  explicit OverlapCauses(const LintContext& lint);

  /// Empty if it lies in the ambiguous rule alone.
  [[nodiscard]] std::string cause_of(const Ambiguity& ambiguity) const;

private:
  [[nodiscard]] bool is_named(const NodeRecord& node) const;
  [[nodiscard]] std::optional<RuleId> word_at(std::span<const NodeRecord> reading,
                                              std::uint32_t offset) const;
  [[nodiscard]] std::string cause_in_words(const Ambiguity& ambiguity, std::uint32_t offset) const;
  [[nodiscard]] std::string cause_in_parts(const Ambiguity& ambiguity) const;

  const LintContext& lint_;
  /// The rules that are no core rules.
  RuleFlags is_named_;
  /// Those with a repetition that can run long.
  RuleFlags repeats_;
};

} // namespace abnf
