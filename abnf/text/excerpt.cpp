#include <abnf/text/excerpt.hpp>

#include <abnf/text/unicode.hpp>

#include <algorithm>
#include <utility>

namespace abnf {
namespace {

/// The most bytes of a line that an excerpt shows, and how many of them a long line keeps before
/// the caret.
constexpr std::size_t window = 120;
constexpr std::size_t lead_in = 60;
constexpr std::string_view ellipsis = "...";

bool is_line_end(char byte) {
  return byte == '\n' || byte == '\r';
}

/// The LF of a CRLF belongs to the line that the CR ends.
bool is_inside_crlf(std::string_view text, std::size_t at) {
  return at > 0 && at < text.size() && text[at - 1] == '\r' && text[at] == '\n';
}

std::size_t character_start(std::string_view text, std::size_t at) {
  for (std::size_t back = 1; back <= std::min<std::size_t>(at, 3); ++back) {
    if (decode_utf8(text.substr(at - back)).length > back) {
      return at - back;
    }
  }
  return at;
}

} // namespace

std::size_t count_characters(std::string_view text) {
  std::size_t count = 0;
  for (std::size_t at = 0; at < text.size(); ++count) {
    at += static_cast<unsigned char>(text[at]) < 0x80 ? 1U : decode_utf8(text.substr(at)).length;
  }
  return count;
}

Position position_at(std::string_view text, std::size_t offset) {
  offset = std::min(offset, text.size());
  std::uint64_t line = 1;
  std::size_t line_start = 0;
  for (std::size_t at = 0; at < offset; ++at) {
    if (is_line_end(text[at]) && !is_inside_crlf(text, at + 1)) {
      ++line;
      line_start = at + 1;
    }
  }
  const std::size_t start = character_start(text, offset);
  return {offset, line, 1 + count_characters(text.substr(line_start, start - line_start))};
}

Excerpt excerpt_at(std::string_view text, std::size_t begin, std::size_t end) {
  begin = character_start(text, std::min(begin, text.size()));
  begin -= is_inside_crlf(text, begin) ? 1U : 0U;
  std::size_t first = begin;
  while (first > 0 && begin - first <= window && !is_line_end(text[first - 1])) {
    --first;
  }
  std::size_t last = begin;
  while (last < text.size() && last - begin <= window && !is_line_end(text[last])) {
    ++last;
  }

  Excerpt excerpt;
  if (last - first > window && begin - first > lead_in) {
    first = character_start(text, begin - lead_in);
    excerpt.text = ellipsis;
  }
  const bool is_cut = last - first > window;
  if (is_cut) {
    last = character_start(text, first + window);
  }
  excerpt.begin = excerpt.text.size() + begin - first;
  excerpt.end = excerpt.begin + std::clamp(end, begin, last) - begin;
  excerpt.text += text.substr(first, last - first);
  if (is_cut) {
    excerpt.text += ellipsis;
  }
  return excerpt;
}

Diagnostic diagnose_at(Severity severity, std::string file, std::string_view text,
                       std::size_t begin, std::size_t end, std::string message) {
  return {severity,
          std::move(file),
          position_at(text, begin),
          std::move(message),
          excerpt_at(text, begin, end),
          {}};
}

} // namespace abnf
