// The rules that every grammar has without defining them.
#pragma once

#include <abnf/text/unicode.hpp>

#include <string_view>

namespace abnf {

/// The core rules of RFC 5234, appendix B.1.
inline constexpr std::string_view core_rules_text = R"(ALPHA = %x41-5A / %x61-7A
BIT = "0" / "1"
CHAR = %x01-7F
CR = %x0D
CRLF = CR LF
CTL = %x00-1F / %x7F
DIGIT = %x30-39
DQUOTE = %x22
HEXDIG = DIGIT / "A" / "B" / "C" / "D" / "E" / "F"
HTAB = %x09
LF = %x0A
LWSP = *( WSP / CRLF WSP )
OCTET = %x00-FF
SP = %x20
VCHAR = %x21-7E
WSP = SP / HTAB
)";

[[nodiscard]] inline bool is_core_rule(std::string_view name) {
  static const std::string lines = to_lower(std::string("\n").append(core_rules_text));
  return lines.find(to_lower(name).insert(0, 1, '\n').append(" =")) != std::string::npos;
}

/// What stands between the elements of a `#` list (RFC 9110, section 5.6.1). A grammar cannot name
/// these rules.
inline constexpr std::string_view list_rules_text = R"(separator = OWS "," OWS
OWS = *( SP / HTAB )
)";

} // namespace abnf
