#pragma once

#include <string>
#include <vector>

namespace abnf {

struct ShippedGrammar {
  std::string name;
  /// Its first comment.
  std::string title;
  /// The endings of its language's files, without their dots.
  std::vector<std::string> extensions;
};

/// Sorted by name.
[[nodiscard]] std::vector<ShippedGrammar> shipped_grammars();

} // namespace abnf
