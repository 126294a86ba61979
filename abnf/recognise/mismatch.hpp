#pragma once

#include <abnf/text/diagnostic.hpp>

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace abnf {

/// Why an input does not match.
struct Mismatch {
  /// The end of the longest prefix that could still have matched, in bytes.
  std::uint64_t offset = 0;
  /// The bytes of what was found there; 0 at the end of the input.
  std::uint64_t length = 0;
  /// What was found, what was expected, and inside which rule.
  std::string message;
  /// In the grammar's own words.
  std::vector<std::string> expected;
  /// Remarks that point into the grammar.
  std::vector<Diagnostic> notes;
  /// Where the token or comment began that the input ends in.
  std::optional<std::uint64_t> opened_at;
};

} // namespace abnf
