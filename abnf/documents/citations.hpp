// Which RFCs a document cites, and where.
#pragma once

#include <abnf/documents/document_text.hpp>

#include <string>
#include <string_view>
#include <vector>

namespace abnf {

struct Citation {
  /// Bytes of the text that it was found in.
  std::size_t begin = 0;
  std::size_t end = 0;
  RfcNumber rfc{};
};

/// A document's running text and bibliography. A grammar file has neither, and cites by number.
struct Citations {
  std::string prose;
  std::map<std::string, RfcNumber, std::less<>> references;
  std::optional<RfcNumber> own_number;

  /// Each `RFC 3986`, `[RFC3986]` and `[TAG]` in `text`, but for the document's own number.
  [[nodiscard]] std::vector<Citation> in(std::string_view text) const;
};

/// Each `RFC 3986`, `RFC-3986` and `rfc3986` in `text`.
[[nodiscard]] std::vector<Citation> numbered_rfcs(std::string_view text);

/// `RFC 3986`
[[nodiscard]] std::string describe(RfcNumber rfc);

} // namespace abnf
