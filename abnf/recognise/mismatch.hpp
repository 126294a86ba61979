#pragma once

#include <abnf/graph/rule_graph.hpp>

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace abnf {

/// What could come next at a place. It depends on the recogniser's state alone, not on the text.
struct Outlook {
  /// The innermost rule that the input is in, however little else it is taken to hold.
  RuleId place = no_id<RuleId>;
  /// Such as `in array; expected "," or "]"`.
  std::string sentence;
  /// All of it, in the grammar's own words.
  std::vector<std::string> expected;
  /// The terminals and the bodies of rules that the words stand for.
  std::vector<ExprId> wanted;
  /// When every way on is the rest of a string: how many of its characters have been read.
  std::uint32_t typed = 0;
  /// Remarks that point into the grammar.
  std::vector<Diagnostic> notes;
};

/// Why an input does not match.
struct Mismatch {
  /// The end of the longest prefix that could still have matched, in bytes.
  std::uint64_t offset = 0;
  /// The bytes of what was found there; 0 at the end of the input.
  std::uint64_t length = 0;
  /// What that is, for a message.
  std::string found;
  std::shared_ptr<const Outlook> outlook;
  /// Ends the message.
  std::string remark = {};
  /// What was found is a whole token.
  bool is_token = false;
  /// Where the token or comment began that the input ends in.
  std::optional<std::uint64_t> opened_at = {};
};

} // namespace abnf
