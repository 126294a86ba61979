// A file's text, and the protocol's positions in it.
#pragma once

#include <integrations/lsp/protocol.hpp>

#include <string>
#include <string_view>
#include <vector>

namespace abnf::lsp {

/// What a position's `character` counts.
enum class Units : std::uint8_t { utf16, utf8 };

/// Bytes; `end` is exclusive.
struct Span {
  std::size_t begin = 0;
  std::size_t end = 0;

  /// A cursor just after it counts.
  [[nodiscard]] bool touches(std::size_t offset) const { return begin <= offset && offset <= end; }
  bool operator==(const Span&) const = default;
};

/// UTF-8, with lines that end in LF, CRLF or CR.
class Text {
public:
  Text(std::string bytes, Units units);

  [[nodiscard]] std::string_view bytes() const { return bytes_; }
  [[nodiscard]] std::string_view bytes(Span span) const {
    return bytes().substr(std::min(span.begin, bytes_.size()), span.end - span.begin);
  }
  /// The size of a byte-order mark at its start, which offsets in a grammar leave out.
  [[nodiscard]] std::size_t mark_size() const { return bytes_.starts_with("\xEF\xBB\xBF") ? 3 : 0; }
  /// Case does not matter.
  [[nodiscard]] bool mentions(std::string_view word) const;

  [[nodiscard]] std::size_t line_count() const { return line_starts_.size(); }
  [[nodiscard]] std::size_t line_of(std::size_t offset) const;
  /// Without its line end.
  [[nodiscard]] Span line(std::size_t index) const;

  /// An offset inside a character, or inside a CRLF, stands for the start of that.
  [[nodiscard]] Json position(std::size_t offset) const;
  [[nodiscard]] Json range(Span span) const;
  /// A position past the end of its line, or of the text, stands for that end.
  [[nodiscard]] std::size_t offset(const Json& position) const;
  [[nodiscard]] Span span(const Json& range) const;

  /// After one of the `contentChanges` of a notification.
  [[nodiscard]] Text changed(const Json& change) const;

private:
  [[nodiscard]] std::size_t character_start(std::size_t offset) const;
  [[nodiscard]] std::size_t width_at(std::size_t offset) const;

  std::string bytes_;
  Units units_;
  std::vector<std::size_t> line_starts_{0};
};

[[nodiscard]] inline bool is_continuation(char byte) {
  return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

/// In ASCII.
[[nodiscard]] inline bool is_printable(char character) {
  return character >= ' ' && character <= '~';
}

/// What a rule's name is made of.
[[nodiscard]] bool is_name_character(char character);
/// Of its ASCII letters.
[[nodiscard]] std::string lower_case(std::string_view text);
[[nodiscard]] std::string_view trimmed(std::string_view text);

} // namespace abnf::lsp
