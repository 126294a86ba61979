// The departures from RFC 5234 and RFC 7405 that the reader understands.
#pragma once

#include <cstdint>
#include <string>

namespace abnf {

enum class Dialect : std::uint8_t {
  byte_order_mark,
  utf16,
  non_ascii_comment,
  indented_rule,
  unindented_continuation,
  blank_line_in_rule,
  unindented_comment_in_rule,
  bar,
  colon_equals,
  underscore,
  missing_space,
  doubled_quote,
  single_quotes,
  quoted_range,
  loose_prose,
  wrapped_comment,
  comment_as_body,
  words_as_body,
  list,
};

struct DialectUse;

/// Names the cause and, where there is one, the standard spelling.
[[nodiscard]] std::string describe(const DialectUse& use);

} // namespace abnf
