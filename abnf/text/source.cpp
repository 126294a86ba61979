#include <abnf/text/source.hpp>

#include <abnf/text/excerpt.hpp>

#include <algorithm>
#include <utility>

namespace abnf {
namespace {

constexpr std::uint32_t block_size = 256;

std::uint32_t count_lead_bytes(std::string_view text) {
  return static_cast<std::uint32_t>(std::ranges::count_if(
      text, [](char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U; }));
}

} // namespace

Source::Source(std::string name, std::string text)
    : name_(std::move(name)), text_(std::move(text)), line_starts_{0}, block_characters_{0} {
  for (std::uint32_t at = 0; at < text_.size(); ++at) {
    if (text_[at] == '\n' || (text_[at] == '\r' && text_[at + 1] != '\n')) {
      line_starts_.push_back(at + 1);
    }
  }
  for (std::uint32_t end = block_size; end <= text_.size(); end += block_size) {
    block_characters_.push_back(block_characters_.back() +
                                count_lead_bytes(this->text({end - block_size, end})));
  }
}

Source::Source(std::string text, std::shared_ptr<const Source> file, OffsetMap origins)
    : Source(file->name(), std::move(text)) {
  file_ = std::move(file);
  origins_ = std::move(origins);
}

bool Source::starts_line(std::uint32_t offset) const {
  const std::size_t last = text().substr(0, offset).find_last_not_of(" \t");
  return last == std::string_view::npos || text_[last] == '\n' || text_[last] == '\r';
}

std::vector<Span> Source::lines() const {
  std::vector<Span> lines;
  lines.reserve(line_starts_.size());
  for (std::size_t index = 0; index < line_starts_.size(); ++index) {
    const bool is_last = index + 1 == line_starts_.size();
    Span line{line_starts_[index],
              is_last ? static_cast<std::uint32_t>(text_.size()) : line_starts_[index + 1] - 1};
    if (text(line).ends_with('\r')) {
      --line.end;
    }
    lines.push_back(line);
  }
  return lines;
}

std::uint32_t Source::characters_before(std::uint32_t offset) const {
  return block_characters_[offset / block_size] +
         count_lead_bytes(text({offset - offset % block_size, offset}));
}

Position Source::position(std::uint32_t offset) const {
  if (file_) {
    return file_->position(origin_of(offset));
  }
  offset = std::min(offset, static_cast<std::uint32_t>(text_.size()));
  const auto next_line = std::ranges::upper_bound(line_starts_, offset);
  return {offset, static_cast<std::uint64_t>(next_line - line_starts_.begin()),
          1 + characters_before(offset) - characters_before(*(next_line - 1))};
}

Diagnostic Source::diagnose(Severity severity, Span span, std::string message) const {
  if (file_) {
    const std::uint32_t end = span.end > span.begin ? origin_of(span.end - 1) + 1 : 0;
    return file_->diagnose(severity, {origin_of(span.begin), end}, std::move(message));
  }
  return {severity,
          name_,
          position(span.begin),
          std::move(message),
          excerpt_at(text_, span.begin, span.end),
          {}};
}

} // namespace abnf
