// Applies a layout to a tree: what goes in each gap between two tokens, comments aside.
#pragma once

#include <formatter/layout/program_text.hpp>

namespace abnf {

/// The gap before a token, or after the last.
struct Gap {
  Claim claim;
  std::uint32_t ended_groups = 0;
  std::uint32_t begun_groups = 0;
  /// Those that end with the token on the left.
  std::uint32_t ended_indents = 0;
  std::uint32_t begun_indents = 0;
  /// Those that the token on the right closes, as a bracket does.
  std::uint32_t closed_indents = 0;
};

[[nodiscard]] LargeVector<Gap> plan_gaps(const Layout& layout, const ProgramText& program);

} // namespace abnf
