// A user's grammar file in memory, and places in it.
#pragma once

#include <abnf/text/diagnostic.hpp>
#include <abnf/text/offset_map.hpp>

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace abnf {

/// Bytes of a source's text; `end` is exclusive.
struct Span {
  std::uint32_t begin = 0;
  std::uint32_t end = 0;
};

/// A named UTF-8 text. Lines end in LF, CRLF or CR.
class Source {
public:
  /// The text from `begin` to the next piece was cut out of `file`.
  struct Piece {
    std::uint32_t begin = 0;
    std::shared_ptr<const Source> file;
    /// From offsets of the whole text.
    OffsetMap origins;
  };

  Source(std::string name, std::string text);
  /// A text that was cut out of `file`, into which its positions and diagnostics point.
  Source(std::string text, std::shared_ptr<const Source> file, OffsetMap origins);
  /// A text that was assembled from several files. The first of `pieces` begins at 0.
  Source(std::string name, std::string text, std::vector<Piece> pieces);

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] std::string_view text(Span span) const {
    return text().substr(span.begin, span.end - span.begin);
  }
  /// Where `part` stands, which is a view into the text.
  [[nodiscard]] Span span_of(std::string_view part) const {
    const auto begin = static_cast<std::uint32_t>(part.data() - text_.data());
    return {begin, begin + static_cast<std::uint32_t>(part.size())};
  }
  /// Without their line ends.
  [[nodiscard]] std::vector<Span> lines() const;
  /// Whether only white space stands before `offset` on its line.
  [[nodiscard]] bool starts_line(std::uint32_t offset) const;
  /// The name of the file that `position(offset)` is in.
  [[nodiscard]] const std::string& name_at(std::uint32_t offset) const;
  [[nodiscard]] Position position(std::uint32_t offset) const;
  [[nodiscard]] Diagnostic diagnose(Severity severity, Span span, std::string message) const;

private:
  [[nodiscard]] const Piece& piece_at(std::uint32_t offset) const;
  [[nodiscard]] std::uint32_t characters_before(std::uint32_t offset) const;

  std::string name_;
  std::string text_;
  std::vector<std::uint32_t> line_starts_;
  /// The characters before each block of bytes, so that a column is cheap on a long line too.
  std::vector<std::uint32_t> block_characters_;
  /// None in a file as it was read.
  std::vector<Piece> pieces_;
};

/// A span of a source that someone else keeps alive.
struct Location {
  const Source* source = nullptr;
  Span span;

  [[nodiscard]] std::string_view text() const { return source->text(span); }
  [[nodiscard]] Diagnostic diagnose(Severity severity, std::string message) const {
    return source->diagnose(severity, span, std::move(message));
  }
};

} // namespace abnf
