#include <abnf/syntax/borrowed_notation.hpp>

#include <abnf/text/unicode.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <vector>

namespace abnf {
namespace {

/// Nothing longer is looked at, so that a line of brackets takes linear time.
constexpr std::size_t max_length = 120;
constexpr std::uint32_t last_character = 0x10FFFF;

struct Range {
  std::uint32_t first;
  std::uint32_t last;
};
using Ranges = std::vector<Range>;

/// Takes the first of `starts`, which spaces separate, that `text` starts with.
bool take_any(std::string_view& text, std::string_view starts) {
  for (const std::string_view start : split_words(starts, " ")) {
    if (to_lower(text.substr(0, start.size())) == start) {
      text.remove_prefix(start.size());
      return true;
    }
  }
  return false;
}

std::optional<std::uint32_t> take_hex(std::string_view& text, std::size_t most_digits) {
  std::uint32_t value = 0;
  const std::string_view digits = text.substr(0, most_digits);
  const auto [end, error] =
      std::from_chars(digits.data(), digits.data() + digits.size(), value, 16);
  text.remove_prefix(static_cast<std::size_t>(end - text.data()));
  return error == std::errc() ? std::optional(value) : std::nullopt;
}

bool goes_on_as_word(std::string_view rest) {
  return !rest.empty() && (is_letter(rest.front()) || is_digit(rest.front()));
}

/// `0x41`, `0x30-0x39`, `U+0030..U+0039` or `0x0D.0A`
std::optional<std::string> take_value(std::string_view& text) {
  constexpr std::string_view prefixes = "0x #x u+ \\x \\u %u+ %u %0x %x0x";
  const std::optional<std::uint32_t> first =
      take_any(text, prefixes) ? take_hex(text, 8) : std::nullopt;
  if (!first) {
    return std::nullopt;
  }
  std::string standard = fmt::format("%x{:02X}", *first);
  for (bool is_range = false; !is_range;) {
    std::string_view rest = text;
    is_range = take_any(rest, "- ..");
    const bool is_joined = is_range || take_any(rest, ".");
    const bool has_prefix = take_any(rest, prefixes);
    const std::optional<std::uint32_t> next =
        is_joined || has_prefix ? take_hex(rest, 8) : std::nullopt;
    if (!next) {
      break;
    }
    standard += fmt::format("{}{:02X}", is_range ? '-' : '.', *next);
    text = rest;
  }
  return goes_on_as_word(text) ? std::nullopt : std::optional(standard);
}

Ranges in_order(Ranges ranges) {
  std::ranges::sort(ranges, {}, &Range::first);
  Ranges joined;
  for (const Range range : ranges) {
    if (!joined.empty() && range.first <= joined.back().last + 1) {
      joined.back().last = std::max(joined.back().last, range.last);
    } else {
      joined.push_back(range);
    }
  }
  return joined;
}

Ranges all_but(Ranges ranges) {
  Ranges others;
  std::uint32_t next = 0;
  for (const Range range : in_order(std::move(ranges))) {
    if (next < range.first) {
      others.push_back({next, range.first - 1});
    }
    next = range.last + 1;
  }
  if (next <= last_character) {
    others.push_back({next, last_character});
  }
  return others;
}

/// What follows a backslash. Empty if that is no escape.
Ranges take_escape(std::string_view& text) {
  if (text.empty()) {
    return {};
  }
  const char letter = text.front();
  text.remove_prefix(1);
  const char lower = lower_case(letter);
  if (lower == 'd' || lower == 'w' || lower == 's') {
    const Ranges ranges = lower == 'd'   ? Ranges{{'0', '9'}}
                          : lower == 'w' ? Ranges{{'0', '9'}, {'A', 'Z'}, {'_', '_'}, {'a', 'z'}}
                                         : Ranges{{'\t', '\r'}, {' ', ' '}};
    return lower == letter ? ranges : all_but(ranges);
  }
  std::optional<std::uint32_t> value;
  if (letter == 'x' || letter == 'u') {
    value = take_hex(text, letter == 'x' ? 2 : 4);
  } else if (const std::size_t at = std::string_view("tnvfr").find(letter);
             at != std::string_view::npos) {
    value = static_cast<std::uint32_t>('\t' + at);
  } else if (letter > ' ' && letter <= '~' && !is_letter(letter) && !is_digit(letter)) {
    value = static_cast<std::uint32_t>(letter);
  }
  return value ? Ranges{{*value, *value}} : Ranges();
}

/// A character or an escape in a class.
Ranges take_member(std::string_view& text) {
  if (take_any(text, "\\")) {
    return take_escape(text);
  }
  std::string_view rest = text;
  if (const auto value = take_any(rest, "#x") ? take_hex(rest, 6) : std::nullopt) {
    text = rest;
    return {{*value, *value}};
  }
  const auto character = decode_utf8(text);
  text.remove_prefix(character.length);
  return {{character.value, character.value}};
}

/// What follows a `[`. Empty unless it is likelier a class than an option.
Ranges take_class(std::string_view& text) {
  const bool is_negated = take_any(text, "^");
  // A name in brackets has letters that are in no range, and other ABNF has spaces or quotes.
  bool may_be_abnf = false;
  Ranges ranges;
  while (!text.empty() && text.front() != ']') {
    const char start = text.front();
    Ranges member = take_member(text);
    if (member.size() == 1 && text.size() > 1 && text.front() == '-' && text[1] != ']') {
      text.remove_prefix(1);
      const Ranges last = take_member(text);
      if (last.size() != 1 || last.front().last <= member.front().first) {
        return {};
      }
      member.front().last = last.front().last;
    } else {
      may_be_abnf = may_be_abnf || is_letter(start) || start == '"' || start == '%';
    }
    if (member.empty()) {
      return {};
    }
    ranges.insert(ranges.end(), member.begin(), member.end());
  }
  const bool is_blank = std::ranges::all_of(ranges, [](Range one) { return one.first == ' '; });
  if (!take_any(text, "]") || (!is_negated && (may_be_abnf || is_blank))) {
    return {};
  }
  return is_negated ? all_but(ranges) : in_order(ranges);
}

/// `a-z` or `0-9`, with no brackets.
Ranges take_bare_range(std::string_view& text) {
  if (text.size() < 3 || text[1] != '-' || text[0] >= text[2] || goes_on_as_word(text.substr(3))) {
    return {};
  }
  const char first = text[0];
  const char last = text[2];
  text.remove_prefix(3);
  const bool are_alike =
      (is_digit(first) && is_digit(last)) ||
      (is_letter(first) && is_letter(last) && last - first < 26 && (first == 'a' || first == 'A'));
  return are_alike && !text.starts_with('-')
             ? Ranges{{static_cast<std::uint32_t>(first), static_cast<std::uint32_t>(last)}}
             : Ranges();
}

std::string in_abnf(const Ranges& ranges) {
  std::vector<std::string> choices;
  for (const Range range : ranges) {
    choices.push_back(range.first == range.last
                          ? fmt::format("%x{:02X}", range.first)
                          : fmt::format("%x{:02X}-{:02X}", range.first, range.last));
  }
  return choices.size() == 1 ? choices.front() : fmt::format("( {} )", fmt::join(choices, " / "));
}

std::string_view core_name(std::string_view standard) {
  constexpr std::array<std::array<std::string_view, 2>, 6> names{
      {{"%x09", "HTAB"},
       {"%x0A", "LF"},
       {"%x0D", "CR"},
       {"%x22", "DQUOTE"},
       {"%x30-39", "DIGIT"},
       {"( %x41-5A / %x61-7A )", "ALPHA"}}};
  const auto found =
      std::ranges::find(names, standard, [](const auto& pair) { return pair.front(); });
  return found == names.end() ? "" : found->back();
}

} // namespace

std::optional<BorrowedNotation> borrowed_notation(std::string_view text) {
  text = text.substr(0, max_length);
  text = text.substr(0, text.find_first_of("\r\n"));
  std::string_view rest = text;
  if (std::optional<std::string> value = take_value(rest)) {
    return BorrowedNotation{text.size() - rest.size(), "value", *std::move(value)};
  }
  rest = text;
  const bool is_escape = take_any(rest, "\\");
  const Ranges ranges = is_escape             ? take_escape(rest)
                        : take_any(rest, "[") ? take_class(rest)
                                              : take_bare_range(rest);
  // APG's back reference `\name` is no escape.
  if (ranges.empty() || (is_escape && goes_on_as_word(rest))) {
    return std::nullopt;
  }
  std::string standard = in_abnf(ranges);
  if (const std::string_view name = core_name(standard); !name.empty()) {
    standard = fmt::format("{} or {}", name, standard);
  }
  return BorrowedNotation{text.size() - rest.size(), is_escape ? "escape" : "class of characters",
                          std::move(standard)};
}

} // namespace abnf
