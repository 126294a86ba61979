// Where each rule is defined and used, as an editor needs it.
#pragma once

#include <abnf/grammar.hpp>

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace abnf {

enum class NameRole : std::uint8_t {
  definition,  ///< Before the `=` that stands.
  extension,   ///< Before a `=/` that counts.
  restatement, ///< Before a definition that another one replaces or repeats.
  reference,   ///< In a rule or a directive.
  prose,       ///< A prose value, once for each rule that it stands for, or once with none.
};

struct NameUse {
  NameRole role = NameRole::reference;
  /// As it is spelled here.
  std::string text;
  /// Absent for a name that is not defined.
  std::optional<RuleId> rule;
  /// False in a library and in the core rules.
  bool is_own = true;
  /// Offsets count the file's text as UTF-8, without a byte-order mark.
  std::string file;
  Position start;
  Position end;
  /// Where it `defines`: the whole definition, and the place just after that.
  std::string definition = {};
  Position definition_end = {};

  [[nodiscard]] bool defines() const { return role <= NameRole::restatement; }
};

/// Every name in the grammar, its imports and its overlays, also in rules with syntax errors, and
/// those in the core rules and the borrowed ones.
[[nodiscard]] std::vector<NameUse> list_names(const RuleSet& rules);

} // namespace abnf
