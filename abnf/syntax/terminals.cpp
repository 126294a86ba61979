#include <abnf/syntax/terminals.hpp>

#include <abnf/syntax/mistakes.hpp>
#include <abnf/text/unicode.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <limits>

namespace abnf {
namespace {

struct Base {
  int radix;
  std::string_view name;
};

Span part_of(Location whole, std::size_t begin, std::size_t length) {
  const auto first = static_cast<std::uint32_t>(whole.span.begin + begin);
  return {first, static_cast<std::uint32_t>(first + length)};
}

Element element_at(ElementKind kind, Span span) {
  Element element;
  element.kind = kind;
  element.span = span;
  return element;
}

/// Reads digits at `at` and moves past them. Absent when there are none.
std::optional<std::uint64_t> read_digits(std::string_view text, std::size_t& at, int radix) {
  std::uint64_t value = std::numeric_limits<std::uint64_t>::max(); // Stays on overflow.
  const auto [end, error] =
      std::from_chars(text.data() + at, text.data() + text.size(), value, radix);
  at = static_cast<std::size_t>(end - text.data());
  return error == std::errc::invalid_argument ? std::nullopt : std::optional(value);
}

std::uint32_t first_value(std::string_view text) {
  return decode_utf8(text).value;
}

/// What stands between the quote at `open` and its partner.
Location quoted_content(Location token, std::size_t open) {
  const std::string_view text = token.text();
  const std::size_t close = text.find(text[open], open + 1);
  if (close == std::string_view::npos) {
    throw SyntaxError{part_of(token, open, text.size() - open), explain_open_string(token)};
  }
  return {token.source, part_of(token, open + 1, close - open - 1)};
}

std::string standard_string(std::string_view content) {
  if (content.find('"') == std::string_view::npos) {
    const bool needs_prefix = std::ranges::any_of(content, is_letter<char>);
    return fmt::format("{}\"{}\"", needs_prefix ? "%s" : "", content);
  }
  std::string numbers;
  for (const char byte : content) {
    numbers += fmt::format("{}{:02X}", numbers.empty() ? "%x" : ".", static_cast<int>(byte));
  }
  return numbers;
}

std::uint32_t range_bound(Location content) {
  const std::string_view text = content.text();
  if (text.empty() || decode_utf8(text).length != text.size()) {
    throw SyntaxError{{content.span.begin - 1, content.span.end + 1},
                      "each end of a range is one character, as in \"a\"-\"z\""};
  }
  return first_value(text);
}

Element quoted_range(Location token, Location low, std::vector<DialectUse>& dialect_uses) {
  Element range = element_at(ElementKind::range, token.span);
  range.min = range_bound(low);
  range.max = range_bound(quoted_content(token, low.span.end + 2 - token.span.begin));
  dialect_uses.push_back(
      {Dialect::quoted_range, token.span, fmt::format("%x{:02X}-{:02X}", range.min, *range.max)});
  return range;
}

Base base_of(char letter) {
  switch (lower_case(letter)) {
  case 'b':
    return {2, "binary"};
  case 'd':
    return {10, "decimal"};
  default:
    return {16, "hexadecimal"};
  }
}

[[noreturn]] void fail_in_number(Location token, std::size_t at, Base base) {
  const std::string_view text = token.text();
  if (at < text.size() && text[at] != '-' && text[at] != '.') {
    throw SyntaxError{part_of(token, at, 1),
                      fmt::format("\"{}\" is not a {} digit", text[at], base.name)};
  }
  const std::string_view rest = token.source->text().substr(token.span.begin + at);
  if (text[at - 1] == '-' && rest.starts_with('%')) {
    throw SyntaxError{part_of(token, at, 1), "a range names its base once, as in %x30-39"};
  }
  if (text[at - 1] == '.' && rest.starts_with('%')) {
    throw SyntaxError{part_of(token, at, 1), "a sequence names its base once, as in %x0D.0A"};
  }
  if (text[at - 1] == '.' && rest.starts_with('.')) {
    throw SyntaxError{part_of(token, at - 1, 2), "a range is written with \"-\", as in %x30-39"};
  }
  throw SyntaxError{part_of(token, at - 1, 1),
                    fmt::format("expected a {} digit after \"{}\"", base.name, text[at - 1])};
}

} // namespace

std::optional<Span> find_unprintable(Location location, std::string_view allowed) {
  const std::string_view text = location.text();
  for (std::size_t at = 0; at < text.size(); ++at) {
    const auto byte = static_cast<unsigned char>(text[at]);
    if ((byte < ' ' || byte > '~') && allowed.find(text[at]) == std::string_view::npos) {
      return part_of(location, at, decode_utf8(text.substr(at)).length);
    }
  }
  return std::nullopt;
}

Element read_quoted(Location token, std::vector<DialectUse>& dialect_uses) {
  const std::string_view text = token.text();
  const std::size_t open = text.front() == '%' ? 2 : 0;
  const bool has_single_quotes = text[open] == '\'';
  if (open != 0 && has_single_quotes) {
    throw SyntaxError{token.span, fmt::format("{} takes double quotes", text.substr(0, open))};
  }
  const Location content = quoted_content(token, open);
  if (content.span.end + 1 != token.span.end) {
    return quoted_range(token, content, dialect_uses);
  }
  if (const auto unprintable = find_unprintable(content)) {
    const std::string_view character = token.source->text(*unprintable);
    throw SyntaxError{*unprintable,
                      fmt::format("a string holds only printable ASCII; write {} as %x{:02X}, "
                                  "outside the quotes",
                                  quote_text(character), first_value(character))};
  }
  Element string = element_at(ElementKind::string, token.span);
  string.text.assign(content.text().begin(), content.text().end());
  string.ignores_case = open == 0 ? !has_single_quotes : lower_case(text[1]) == 'i';
  if (has_single_quotes) {
    dialect_uses.push_back({Dialect::single_quotes, token.span, standard_string(content.text())});
  }
  return string;
}

Element read_number(Location token) {
  const std::string_view text = token.text();
  const Base base = base_of(text[1]);
  std::size_t at = 1;
  const auto next_value = [&] {
    const auto value = read_digits(text, ++at, base.radix);
    if (!value || (at < text.size() && text[at] != '-' && text[at] != '.')) {
      fail_in_number(token, at, base);
    }
    return *value;
  };
  const auto next_is = [&](char separator) { return at < text.size() && text[at] == separator; };

  Element element = element_at(ElementKind::string, token.span);
  const std::uint64_t first = next_value();
  if (next_is('-')) {
    element.kind = ElementKind::range;
    element.min = first;
    element.max = next_value();
  } else {
    element.text += to_terminal(first);
    while (next_is('.')) {
      element.text += to_terminal(next_value());
    }
  }
  if (at < text.size()) {
    throw SyntaxError{part_of(token, at, text.size() - at),
                      "a value is one range (%x30-39) or one sequence (%x0D.0A); write further "
                      "parts as elements of their own"};
  }
  return element;
}

Element read_prose(Location token) {
  if (!token.text().ends_with('>')) {
    throw SyntaxError{token.span, "this prose is not closed: it needs a \">\" on the same line"};
  }
  if (const auto unprintable = find_unprintable(token)) {
    throw SyntaxError{*unprintable, fmt::format("prose holds only printable ASCII, not {}",
                                                quote_text(token.source->text(*unprintable)))};
  }
  return element_at(ElementKind::prose, token.span);
}

Element read_repeat(Location token) {
  const std::string_view text = token.text();
  Element element = element_at(ElementKind::repetition, token.span);
  element.marks = {token.span};
  std::size_t at = 0;
  element.min = read_digits(text, at, 10).value_or(0);
  if (at == text.size()) {
    element.max = element.min;
    return element;
  }
  element.kind = text[at] == '#' ? ElementKind::list : ElementKind::repetition;
  element.max = read_digits(text, ++at, 10);
  return element;
}

} // namespace abnf
