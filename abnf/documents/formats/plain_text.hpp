// Text without markup, such as an RFC or an Internet-Draft as it is published.
#pragma once

#include <abnf/documents/document_text.hpp>

namespace abnf {

/// All of `file` is one unmarked passage.
[[nodiscard]] DocumentText read_plain_text(std::shared_ptr<const Source> file);

/// An RFC's header and its `<rfc>` tag lie within this many bytes of its start.
inline constexpr std::size_t rfc_header_size = 4096;

/// The RFCs that an RFC, in text or RFCXML, says that it replaces.
[[nodiscard]] std::vector<RfcNumber> obsoleted_rfcs(std::string_view rfc);

} // namespace abnf
