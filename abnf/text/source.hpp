// A user's grammar file in memory, and places in it.
#pragma once

#include <abnf/text/diagnostic.hpp>

#include <cstdint>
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
  Source(std::string name, std::string text);

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] std::string_view text(Span span) const {
    return text().substr(span.begin, span.end - span.begin);
  }
  /// Without their line ends.
  [[nodiscard]] std::vector<Span> lines() const;
  [[nodiscard]] Position position(std::uint32_t offset) const;
  [[nodiscard]] Diagnostic diagnose(Severity severity, Span span, std::string message) const;

private:
  [[nodiscard]] std::uint32_t characters_before(std::uint32_t offset) const;

  std::string name_;
  std::string text_;
  std::vector<std::uint32_t> line_starts_;
  /// The characters before each block of bytes, so that a column is cheap on a long line too.
  std::vector<std::uint32_t> block_characters_;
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
