// Which rules and alternatives some inputs have used, in any of their derivations.
#pragma once

#include <abnf/parser.hpp>

namespace abnf {

/// Of the grammar's own rules.
struct CoverageReport {
  /// A note for each part that is unused, but not for those inside another.
  std::vector<Diagnostic> unused;
  std::size_t rules = 0;
  std::size_t used_rules = 0;
  std::size_t alternatives = 0;
  std::size_t used_alternatives = 0;
};

/// Serves one thread at a time.
class Coverage {
public:
  /// Of the options, `encoding`, `forgive` and `limits` apply.
  explicit Coverage(const RuleSet& rules, const ParseOptions& options = {});
  Coverage(Coverage&&) noexcept;
  Coverage& operator=(Coverage&&) noexcept;
  ~Coverage();

  /// Whether `text` matches; only then does it use anything. `grammar` is one of these rules'.
  [[nodiscard]] Result<bool> add(const Grammar& grammar, std::string_view text);
  [[nodiscard]] CoverageReport report() const;

private:
  struct State;
  std::unique_ptr<State> state_;
};

} // namespace abnf
