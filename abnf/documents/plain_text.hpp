// Text without markup, such as an RFC or an Internet-Draft as it is published.
#pragma once

#include <abnf/documents/document_text.hpp>

namespace abnf {

/// All of `file` is one unmarked passage.
[[nodiscard]] DocumentText read_plain_text(std::shared_ptr<const Source> file);

} // namespace abnf
