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

std::uint32_t origin_in(const Source::Piece& piece, std::uint32_t offset) {
  return static_cast<std::uint32_t>(
      std::min(piece.origins.origin_of(offset), piece.file->text().size()));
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
  pieces_.push_back({0, std::move(file), std::move(origins)});
}

Source::Source(std::string name, std::string text, std::vector<Piece> pieces)
    : Source(std::move(name), std::move(text)) {
  pieces_ = std::move(pieces);
}

const Source::Piece& Source::piece_at(std::uint32_t offset) const {
  return *(std::ranges::upper_bound(pieces_, offset, {}, &Piece::begin) - 1);
}

const std::string& Source::name_at(std::uint32_t offset) const {
  if (pieces_.empty()) {
    return name_;
  }
  const Piece& piece = piece_at(offset);
  return piece.file->name_at(origin_in(piece, offset));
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
  if (!pieces_.empty()) {
    const Piece& piece = piece_at(offset);
    return piece.file->position(origin_in(piece, offset));
  }
  offset = std::min(offset, static_cast<std::uint32_t>(text_.size()));
  const auto next_line = std::ranges::upper_bound(line_starts_, offset);
  return {offset, static_cast<std::uint64_t>(next_line - line_starts_.begin()),
          1 + characters_before(offset) - characters_before(*(next_line - 1))};
}

Diagnostic Source::diagnose(Severity severity, Span span, std::string message) const {
  if (!pieces_.empty()) {
    const Piece& piece = piece_at(span.begin);
    const std::uint32_t end = span.end > span.begin ? origin_in(piece, span.end - 1) + 1 : 0;
    return piece.file->diagnose(severity, {origin_in(piece, span.begin), end}, std::move(message));
  }
  return {severity,
          name_,
          position(span.begin),
          std::move(message),
          excerpt_at(text_, span.begin, span.end),
          {}};
}

} // namespace abnf
