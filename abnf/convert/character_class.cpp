#include <abnf/convert/character_class.hpp>

#include <abnf/text/unicode.hpp>

#include <fmt/core.h>

namespace abnf {
namespace {

constexpr Value last_code_point = 0x10'FFFF;

bool is_among(Value value, std::string_view marks) {
  return value < 0x80 && marks.find(static_cast<char>(value)) != std::string_view::npos;
}

std::string escape(Value value, ExportFormat format) {
  using enum ExportFormat;
  if (format == ebnf) {
    return fmt::format("#x{:X}", value);
  }
  if (is_among(value, "\t\n\r")) {
    return value == '\t' ? "\\t" : value == '\n' ? "\\n" : "\\r";
  }
  if (value <= 0xFF) {
    return fmt::format("\\x{:02X}", value);
  }
  if (format == pcre2 || format == re2) {
    return fmt::format("\\x{{{:X}}}", value);
  }
  return value <= 0xFFFF        ? fmt::format("\\u{:04X}", value)
         : format == javascript ? fmt::format("\\u{{{:X}}}", value)
                                : fmt::format("\\U{:08X}", value);
}

std::string spell_value(Value value, ExportFormat format, bool is_in_class) {
  using enum ExportFormat;
  const bool is_plain = value >= ' ' && value <= '~';
  if (!is_plain || (format == ebnf && !is_letter(value) && !is_digit(value)) ||
      (format == gbnf && is_among(value, "\\[]^-"))) {
    return escape(value, format);
  }
  const bool is_special = is_among(value, is_in_class ? "\\[]^-" : "\\[]^$.|?*+(){}") ||
                          (value == '/' && (format == javascript || format == lark));
  return std::string(is_special ? "\\" : "") + static_cast<char>(value);
}

std::string spell_ranges(const ValueSet& values, ExportFormat format) {
  std::string text;
  bool follows_number = false;
  const auto add = [&](Value value) {
    // In EBNF, a digit after `#x2B` would go on with that number.
    const bool is_hex_digit = is_digit(value) || is_among(value, "ABCDEFabcdef");
    const std::string spelled = format == ExportFormat::ebnf && follows_number && is_hex_digit
                                    ? escape(value, format)
                                    : spell_value(value, format, true);
    follows_number = spelled.starts_with("#x");
    text += spelled;
  };
  for (const auto [first, last] : values) {
    add(first);
    if (last > first + 1) {
      text += '-';
      follows_number = false;
    }
    if (last > first) {
      add(last);
    }
  }
  return text;
}

} // namespace

std::string spell_class(ValueSet values, ExportFormat format, Domain domain) {
  using enum ExportFormat;
  if (values.size() == 1 && values.front().first == values.front().last && format != gbnf) {
    return format == ebnf ? escape(values.front().first, format)
                          : spell_value(values.front().first, format, false);
  }
  ValueSet others = intersect(complement(values), {{0, last_code_point}});
  // Only the strings of JavaScript and Python can hold half a character, and PCRE2 cannot name one.
  if (format == pcre2 || format == re2 || format == gbnf) {
    others = intersect(others, clip(0, last_code_point, Domain::code_points));
    if (intersect(values, {{0xD7FF, 0xE000}}).size() == 2) {
      values.push_back({0xD800, 0xDFFF});
      values = normalise(std::move(values));
    }
  }
  const std::string plain = '[' + spell_ranges(values, format) + ']';
  const std::string negated = "[^" + spell_ranges(others, format) + ']';
  const bool may_negate = domain == Domain::code_points && format != ebnf && !others.empty();
  return may_negate && negated.size() < plain.size() ? negated : plain;
}

} // namespace abnf
