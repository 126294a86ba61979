#include <abnf/text/excerpt.hpp>

#include <abnf/text/unicode.hpp>

#include <algorithm>
#include <cstring>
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

/// Streams are counted as they pass, so the work is done in blocks that compile to vector code.
constexpr std::size_t block = 128;

/// How many `at` below `count` satisfy `holds(at)`.
template <class Predicate>
std::size_t count_where(std::size_t count, const Predicate& holds) {
  std::size_t total = 0;
  std::size_t at = 0;
  for (; at + block <= count; at += block) {
    std::uint8_t in_block = 0;
    for (std::size_t index = 0; index < block; ++index) {
      in_block = static_cast<std::uint8_t>(in_block + holds(at + index));
    }
    total += in_block;
  }
  for (; at < count; ++at) {
    total += holds(at) ? 1U : 0U;
  }
  return total;
}

} // namespace

std::size_t character_start(std::string_view text, std::size_t at) {
  for (std::size_t back = 1; back <= std::min<std::size_t>(at, 3); ++back) {
    if (decode_utf8(text.substr(at - back)).length > back) {
      return at - back;
    }
  }
  return at;
}

std::size_t count_characters(std::string_view text) {
  constexpr std::uint64_t high_bits = 0x8080'8080'8080'8080;
  std::size_t count = 0;
  while (!text.empty()) {
    std::uint64_t word = high_bits;
    if (text.size() >= sizeof word) {
      std::memcpy(&word, text.data(), sizeof word);
    }
    const bool is_ascii = (word & high_bits) == 0;
    count += is_ascii ? sizeof word : 1;
    text.remove_prefix(is_ascii ? sizeof word : decode_utf8(text).length);
  }
  return count;
}

std::size_t count_line_ends(std::string_view text) {
  const std::size_t feeds =
      count_where(text.size(), [&](std::size_t at) { return text[at] == '\n'; });
  if (text.find('\r') == std::string_view::npos) {
    return feeds;
  }
  const auto is_lone_return = [&](std::size_t at) {
    return static_cast<int>(text[at] == '\r') > static_cast<int>(text[at + 1] == '\n');
  };
  return feeds + count_where(text.size() - 1, is_lone_return) + (text.ends_with('\r') ? 1 : 0);
}

std::string_view take_line(std::string_view& text) {
  // In pieces, since the search for one kind of line end must not run far past the other.
  constexpr std::size_t piece_size = 256;
  std::size_t end = 0;
  for (std::size_t length = piece_size; length == piece_size; end += length) {
    const std::string_view piece = text.substr(end, piece_size);
    const std::string_view before_feed = piece.substr(0, piece.find('\n'));
    length = std::min(before_feed.find('\r'), before_feed.size());
  }
  const std::string_view line = text.substr(0, end);
  text.remove_prefix(end);
  text.remove_prefix(text.starts_with("\r\n") ? 2 : text.empty() ? 0 : 1);
  return line;
}

Position advanced(Position start, Position relative) {
  return {start.offset + relative.offset, start.line + relative.line - 1,
          relative.line == 1 ? start.column + relative.column - 1 : relative.column};
}

Position position_at(std::string_view text, std::size_t offset) {
  offset = std::min(offset, text.size());
  const std::string_view ended = text.substr(0, offset - (is_inside_crlf(text, offset) ? 1 : 0));
  const bool has_line_end =
      ended.find('\n') != std::string_view::npos || ended.find('\r') != std::string_view::npos;
  const std::size_t line_start = has_line_end ? ended.find_last_of("\r\n") + 1 : 0;
  const std::size_t start = character_start(text, offset);
  return {offset, 1 + count_line_ends(ended),
          1 + count_characters(text.substr(line_start, start - line_start))};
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
  // An empty line still gets its caret.
  if (excerpt.text.empty()) {
    excerpt.text = " ";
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
