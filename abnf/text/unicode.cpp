#include <abnf/text/unicode.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <span>

namespace abnf {
namespace {

struct Interval {
  char32_t first;
  char32_t last;
};

/// Controls, direction marks, and spaces that cannot be told from U+0020 or from nothing.
constexpr auto invisible = std::to_array<Interval>({{0x00, 0x1F},
                                                    {0x7F, 0xA0},
                                                    {0xAD, 0xAD},
                                                    {0x61C, 0x61C},
                                                    {0x180E, 0x180E},
                                                    {0x2000, 0x200F},
                                                    {0x2028, 0x202F},
                                                    {0x205F, 0x206F},
                                                    {0xFEFF, 0xFEFF},
                                                    {0xFFF9, 0xFFFB},
                                                    {0xFFFE, 0xFFFF},
                                                    {0xE0000, 0xE007F}});

// The main blocks only. `wcwidth` knows more, but depends on the process's locale.
constexpr auto combining = std::to_array<Interval>({{0x300, 0x36F},
                                                    {0x483, 0x489},
                                                    {0x591, 0x5BD},
                                                    {0x610, 0x61A},
                                                    {0x64B, 0x65F},
                                                    {0x1160, 0x11FF},
                                                    {0x1AB0, 0x1AFF},
                                                    {0x1DC0, 0x1DFF},
                                                    {0x20D0, 0x20FF},
                                                    {0x3099, 0x309A},
                                                    {0xFE00, 0xFE0F},
                                                    {0xFE20, 0xFE2F},
                                                    {0xE0100, 0xE01EF}});
constexpr auto wide = std::to_array<Interval>({{0x1100, 0x115F},
                                               {0x2E80, 0x303E},
                                               {0x3041, 0xA4CF},
                                               {0xAC00, 0xD7A3},
                                               {0xF900, 0xFAFF},
                                               {0xFE30, 0xFE6F},
                                               {0xFF00, 0xFF60},
                                               {0xFFE0, 0xFFE6},
                                               {0x1F300, 0x1F64F},
                                               {0x1F680, 0x1F6FF},
                                               {0x1F900, 0x1FAFF},
                                               {0x20000, 0x3FFFD}});

bool contains(std::span<const Interval> sorted, char32_t value) {
  const auto found = std::ranges::lower_bound(sorted, value, {}, &Interval::last);
  return found != sorted.end() && found->first <= value;
}

std::string escape_sequence(const Decoded& decoded) {
  const auto value = static_cast<std::uint32_t>(decoded.value);
  switch (value) {
  case '\n':
    return "\\n";
  case '\r':
    return "\\r";
  case '\t':
    return "\\t";
  default:
    return value < 0x80 || decoded.status != Decoded::Status::valid
               ? fmt::format("\\x{:02X}", value)
               : fmt::format("\\u{{{:04X}}}", value);
  }
}

/// How many bytes at the start of `text` are printable ASCII.
std::size_t plain_length(std::string_view text) {
  const auto is_plain = [](char byte) { return byte >= ' ' && byte <= '~'; };
  return static_cast<std::size_t>(std::ranges::find_if_not(text, is_plain) - text.begin());
}

/// `special` lists the visible characters that take a backslash.
void append_escaped(std::string& text, std::string_view bytes, std::string_view special) {
  while (!bytes.empty()) {
    if (const std::size_t plain = special.empty() ? plain_length(bytes) : 0; plain > 0) {
      text += bytes.substr(0, plain);
      bytes.remove_prefix(plain);
      continue;
    }
    const Decoded decoded = decode_utf8(bytes);
    if (decoded.status != Decoded::Status::valid || contains(invisible, decoded.value)) {
      text += escape_sequence(decoded);
    } else {
      if (special.find(bytes.front()) != std::string_view::npos) {
        text += '\\';
      }
      text += bytes.substr(0, decoded.length);
    }
    bytes.remove_prefix(decoded.length);
  }
}

/// The second byte is what rules out overlong forms, surrogates and values past the last.
Interval second_bytes(char32_t lead) {
  switch (lead) {
  case 0xE0:
    return {0xA0, 0xBF};
  case 0xED:
    return {0x80, 0x9F};
  case 0xF0:
    return {0x90, 0xBF};
  case 0xF4:
    return {0x80, 0x8F};
  default:
    return {0x80, 0xBF};
  }
}

} // namespace

Decoded decode_utf8(std::string_view bytes) {
  const char32_t lead = static_cast<unsigned char>(bytes.front());
  if (lead < 0x80) {
    return {lead, 1, Decoded::Status::valid};
  }
  if (lead < 0xC2 || lead > 0xF4) {
    return {lead, 1, Decoded::Status::invalid};
  }
  const std::uint8_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  char32_t value = lead & (0x7FU >> length);
  Interval allowed = second_bytes(lead);
  for (std::size_t at = 1; at < length; ++at) {
    if (at == bytes.size()) {
      return {lead, 1, Decoded::Status::truncated};
    }
    const char32_t byte = static_cast<unsigned char>(bytes[at]);
    if (byte < allowed.first || byte > allowed.last) {
      return {lead, 1, Decoded::Status::invalid};
    }
    value = value << 6U | (byte & 0x3FU);
    allowed = {0x80, 0xBF};
  }
  return {value, length, Decoded::Status::valid};
}

void append_utf8(std::string& text, char32_t code_point) {
  if (code_point < 0x80) {
    text += static_cast<char>(code_point);
    return;
  }
  unsigned following = code_point < 0x800 ? 1 : code_point < 0x10000 ? 2 : 3;
  text += static_cast<char>(0xFF80U >> following | code_point >> (6 * following));
  while (following-- > 0) {
    text += static_cast<char>(0x80U | (code_point >> (6 * following) & 0x3FU));
  }
}

std::string quote_text(std::string_view bytes) {
  std::string text = "\"";
  append_escaped(text, bytes, "\"\\");
  text += '"';
  return text;
}

std::string escape_text(std::string_view bytes) {
  std::string text;
  append_escaped(text, bytes, "");
  return text;
}

void append_escaped(std::string& text, std::string_view bytes) {
  append_escaped(text, bytes, "");
}

std::size_t display_width(std::string_view text) {
  std::size_t width = plain_length(text);
  text.remove_prefix(width);
  while (!text.empty()) {
    const Decoded decoded = decode_utf8(text);
    if (!contains(combining, decoded.value)) {
      width += contains(wide, decoded.value) ? 2U : 1U;
    }
    text.remove_prefix(decoded.length);
  }
  return width;
}

std::vector<std::string_view> split_words(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> words;
  for (std::size_t at = text.find_first_not_of(separators); at != std::string_view::npos;) {
    const std::size_t end = text.find_first_of(separators, at);
    words.push_back(text.substr(at, end - at));
    at = text.find_first_not_of(separators, end);
  }
  return words;
}

std::string wrap(std::string_view text, std::size_t indent) {
  constexpr std::size_t width = 80;
  std::string lines;
  std::size_t column = 0;
  for (const std::string_view word : split_words(text)) {
    if (column > 0 && column + 1 + word.size() > width) {
      lines += '\n';
      column = 0;
    }
    const std::size_t gap = column == 0 ? indent : 1;
    lines.append(gap, ' ').append(word);
    column += gap + word.size();
  }
  return lines + '\n';
}

std::string to_lower(std::string_view text) {
  std::string lower(text);
  std::ranges::transform(lower, lower.begin(), lower_case<char>);
  return lower;
}

} // namespace abnf
