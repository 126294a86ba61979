// The lines of a document's rules, copied into a text of their own. On the way, what only a page
// allows is written as ABNF, and recorded as a dialect:
//
//     a = <words that          a = <words that go on>
//          go on>
//     b = c ; words that       b = c ; words that
//         go on                    ; go on
//     d = ; see RFC 2608       d = <see RFC 2608>
//     e = f from RFC 2608      e = <f from RFC 2608>
#pragma once

#include <abnf/documents/citations.hpp>
#include <abnf/documents/page_lines.hpp>

#include <functional>

namespace abnf {

/// Whether a name is a core rule's, or one that some line of the document seems to define.
using NameTest = std::function<bool(std::string_view)>;

class RuleText {
public:
  RuleText(std::shared_ptr<const Source> document, const Citations& citations,
           const NameTest& is_known)
      : document_(std::move(document)), citations_(citations), is_known_(is_known) {}

  /// Adds one rule, or comments. Returns where that begins in the text.
  std::uint32_t add(Lines lines);
  /// No rule goes on past this point.
  void end_block() { block_ends_.push_back(size()); }

  [[nodiscard]] std::uint32_t origin_of(std::uint32_t offset) const {
    return static_cast<std::uint32_t>(origins_.origin_of(offset));
  }
  /// Its positions point into the document.
  [[nodiscard]] SyntaxTree read() const;

private:
  [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(text_.size()); }
  /// `part` is a view of the document's text.
  void copy(std::string_view part);
  void write_prose(std::string_view place, std::string_view words, Dialect dialect);
  bool add_as_pointer(Lines lines);
  void add_line(Lines& lines);
  [[nodiscard]] bool is_comment_overflow(const Line& above, const Line& line) const;

  std::shared_ptr<const Source> document_;
  const Citations& citations_;
  const NameTest& is_known_;
  std::string text_;
  OffsetMap origins_;
  std::vector<std::uint32_t> block_ends_;
  std::vector<DialectUse> mended_;
  /// Where the comment in the last line begins, as a view of the document; else empty.
  std::string_view open_comment_;
  std::optional<std::size_t> overflow_indent_;
};

} // namespace abnf
