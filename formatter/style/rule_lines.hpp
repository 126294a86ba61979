// The lines of a rule, with its comments in place.
#pragma once

#include <formatter/style/rows.hpp>

namespace abnf {

/// Code, a comment, or both.
struct StyledLine {
  enum class Tie : std::uint8_t {
    none,
    trailing,
    /// Under a trailing comment, and moving with it.
    continuation,
    /// On a line of its own, about the code above.
    remark,
    /// On a line of its own, about the code below.
    heading,
  };

  /// With its indentation.
  std::string code = {};
  std::string_view comment = {};
  Tie tie = Tie::none;
  std::size_t column = 0;
  /// From the start of its rule.
  std::size_t source_column = 0;
  /// Its author put more than one space before it.
  bool is_padded = false;
  /// Whether it has to end within the width.
  bool must_fit = false;
};

[[nodiscard]] std::vector<StyledLine> lines_of_rule(const RuleWords& rule, const Source& source,
                                                    std::uint32_t start, const PageSetup& page,
                                                    bool reflows);

/// Without the blanks at its end.
[[nodiscard]] std::string_view comment_text(const Source& source, Span comment);

} // namespace abnf
