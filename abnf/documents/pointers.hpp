// Prose that stands for another rule: `<host, see [URI], Section 3.2.2>`, `<Defined in RFC 3986>`.
#pragma once

#include <abnf/documents/citations.hpp>

namespace abnf {

struct Pointer {
  /// The rule's name, if the prose gives one.
  std::string_view name;
  /// It may be about the rule that it is the whole of.
  bool may_mean_owner = false;
  std::vector<RfcNumber> rfcs;
  /// It says which rule and where, and nothing else.
  bool is_plain = false;
  /// It has words such as "except", so it may mean less than the rule.
  bool is_qualified = false;
};

/// `prose` has its angle brackets.
[[nodiscard]] Pointer read_pointer(std::string_view prose, const Citations& citations);

} // namespace abnf
