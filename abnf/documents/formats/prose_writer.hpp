// Gathers the running text and the bibliography of a document in a markup format.
#pragma once

#include <abnf/documents/document_text.hpp>

#include <functional>

namespace abnf {

/// The last RFC that `text` names, as in `RFC 3986`, `.../rfc3986.html` or
/// `reference.RFC.3986.xml`. In an entry of a bibliography, an earlier one may be part of the
/// title.
[[nodiscard]] std::optional<RfcNumber> last_rfc_in(std::string_view text);

/// For a text that is only a number.
[[nodiscard]] std::optional<RfcNumber> rfc_numbered(std::string_view digits);

/// `text` with each part from `open` to `close` replaced by what `rewrite` makes of its inside.
[[nodiscard]] std::string
rewrite_between(std::string_view text, std::string_view open, std::string_view close,
                const std::function<std::string(std::string_view)>& rewrite);

/// What follows the words of a link to `address` in prose: ` (RFC 3986)`, unless they say as much.
[[nodiscard]] std::string citation_after_link(std::string_view words, std::string_view address);

class ProseWriter {
public:
  /// Each run of white space becomes one space.
  void write(std::string_view text);
  void end_paragraph();

  /// `[tag]`. A tag that spells an RFC's number needs no bibliography, and is entered in it.
  [[nodiscard]] std::string citation(std::string_view tag);
  /// The first entry of a tag stands.
  void add_reference(std::string_view tag, std::optional<RfcNumber> number);
  /// `alias` stands for whatever `tag` does in the end.
  void add_alias(std::string_view alias, std::string_view tag);

  [[nodiscard]] std::string_view text() const { return text_; }
  void move_into(DocumentText& document) &&;

private:
  std::string text_;
  std::map<std::string, RfcNumber, std::less<>> references_;
  std::vector<std::pair<std::string, std::string>> aliases_;
};

} // namespace abnf
