// What two grammars match differently.
#pragma once

#include <abnf/grammar.hpp>
#include <abnf/text/limits.hpp>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace abnf {

/// From the old rule to the new one.
enum class Change : std::uint8_t { same, wider, narrower, different, added, removed, unknown };

[[nodiscard]] std::string_view name_of(Change change);

struct RuleChange {
  std::string rule;
  Change change = Change::unknown;
  /// The bytes of an input that only this one matches, confirmed by the parser.
  std::optional<std::string> only_old = {};
  std::optional<std::string> only_new = {};
  /// Empty where `change` is proved. Otherwise, why it is not.
  std::string doubt = {};
  /// Its own definition is as it was, given the rules that it names.
  bool is_inherited = false;
};

struct CompareOptions {
  /// Empty for all the grammars' own rules. `new_rule` is by default that of the same name.
  std::string old_rule;
  std::string new_rule;
  Limits limits;
};

/// In the order of the new grammar, and then those that were removed.
[[nodiscard]] Result<std::vector<RuleChange>> compare_grammars(const RuleSet& old_rules,
                                                               const RuleSet& new_rules,
                                                               const CompareOptions& options = {});

} // namespace abnf
