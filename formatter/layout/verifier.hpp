// Reads a formatted text again, and compares it with the program that it was made from.
#pragma once

#include <formatter/layout/gaps.hpp>
#include <formatter/layout/meaning.hpp>

namespace abnf {

struct Original {
  /// Without its nodes, and without the separators at `list_ends`.
  const ProgramText& program;
  std::span<const ListEnd> list_ends;
  /// Absent where the same tokens are the same tree.
  std::optional<std::uint64_t> fingerprint;
  ProgramReader::Words words;
  std::string_view name;
};

/// The error says what would change, and which statement the layout probably lacks.
[[nodiscard]] Result<void> verify(const Original& original, std::string_view result,
                                  ProgramReader& reader);

} // namespace abnf
