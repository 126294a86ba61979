// What formatting must not change, beside the tokens: the tree, and white space that is data.
// Places count the bytes of tokens only, so they are the same before and after.
#pragma once

#include <formatter/layout/program_text.hpp>

namespace abnf {

/// A node, or a blank that is data.
struct Landmark {
  RuleId rule;
  std::uint32_t start = 0;
  std::uint32_t end = 0;
  /// In the text, and so not compared.
  Piece place;
  /// 0 for a node.
  char blank = 0;

  bool operator==(const Landmark& other) const {
    return rule == other.rule && start == other.start && end == other.end && blank == other.blank;
  }
};

using Meaning = LargeVector<Landmark>;

[[nodiscard]] Meaning meaning_of(const ProgramText& program, const ProgramReader& reader);
/// A hash of the same, which takes no memory for each node.
[[nodiscard]] std::uint64_t fingerprint_of(const ProgramText& program, const ProgramReader& reader);

/// The statement that would keep formatting from changing `lost`, which is in `text`.
[[nodiscard]] std::string lacking_statement(const Landmark& lost, std::string_view text,
                                            const ProgramReader& reader);

} // namespace abnf
