#include <integrations/lsp/text.hpp>

#include <algorithm>

namespace abnf::lsp {

Text::Text(std::string bytes, Units units) : bytes_(std::move(bytes)), units_(units) {
  for (std::size_t at = 0; at < bytes_.size(); ++at) {
    if (bytes_[at] == '\n' || (bytes_[at] == '\r' && bytes_[at + 1] != '\n')) {
      line_starts_.push_back(at + 1);
    }
  }
}

bool Text::mentions(std::string_view word) const {
  return lower_case(bytes_).find(lower_case(word)) != std::string::npos;
}

std::size_t Text::line_of(std::size_t offset) const {
  return static_cast<std::size_t>(std::ranges::upper_bound(line_starts_, offset) -
                                  line_starts_.begin() - 1);
}

Span Text::line(std::size_t index) const {
  Span span{line_starts_[index],
            index + 1 < line_count() ? line_starts_[index + 1] : bytes_.size()};
  while (span.end > span.begin && (bytes_[span.end - 1] == '\n' || bytes_[span.end - 1] == '\r')) {
    --span.end;
  }
  return span;
}

std::size_t Text::character_start(std::size_t offset) const {
  while (offset > 0 && is_continuation(bytes_[offset])) {
    --offset;
  }
  return offset;
}

/// In UTF-16, a character's first byte counts for all of it.
std::size_t Text::width_at(std::size_t offset) const {
  if (units_ == Units::utf8) {
    return 1;
  }
  if (is_continuation(bytes_[offset])) {
    return 0;
  }
  return static_cast<unsigned char>(bytes_[offset]) >= 0xF0U ? 2 : 1;
}

Json Text::position(std::size_t offset) const {
  offset = character_start(std::min(offset, bytes_.size()));
  const std::size_t index = line_of(offset);
  const Span whole = line(index);
  std::size_t character = 0;
  for (std::size_t at = whole.begin; at < std::min(offset, whole.end); ++at) {
    character += width_at(at);
  }
  return {{"line", index}, {"character", character}};
}

Json Text::range(Span span) const {
  return {{"start", position(span.begin)}, {"end", position(std::max(span.begin, span.end))}};
}

std::size_t Text::offset(const Json& position) const {
  const std::size_t index = count_at(position, "line");
  std::size_t left = count_at(position, "character");
  if (index >= line_count()) {
    return bytes_.size();
  }
  const Span whole = line(index);
  std::size_t at = whole.begin;
  for (; at < whole.end && width_at(at) <= left; ++at) {
    left -= width_at(at);
  }
  return character_start(at);
}

Span Text::span(const Json& range) const {
  const Span found{offset(field(range, {"start"})), offset(field(range, {"end"}))};
  if (found.end < found.begin) {
    throw Refusal{Code::invalid_params, "the range ends before it starts"};
  }
  return found;
}

Text Text::changed(const Json& change) const {
  const std::string& text = string_at(change, {"text"});
  const Json& range = field(change, {"range"});
  if (range.is_null()) {
    return {text, units_};
  }
  const Span old = span(range);
  return {std::string(bytes_).replace(old.begin, old.end - old.begin, text), units_};
}

bool is_name_character(char character) {
  return std::isalnum(static_cast<unsigned char>(character)) != 0 || character == '-' ||
         character == '_';
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& character : lower) {
    character = static_cast<char>(std::tolower(static_cast<unsigned char>(character)));
  }
  return lower;
}

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view blanks = " \t\r\n";
  text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
  return text.substr(0, text.find_last_not_of(blanks) + 1);
}

} // namespace abnf::lsp
