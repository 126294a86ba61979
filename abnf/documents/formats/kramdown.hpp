// What kramdown-rfc adds to Markdown.
#pragma once

#include <abnf/documents/formats/document_builder.hpp>

namespace abnf {

/// Takes the references and the number from the YAML that `file` starts with. Returns what follows.
[[nodiscard]] std::string_view read_front_matter(const DocumentFile& file,
                                                 DocumentBuilder& document);

/// `text` with citations such as `{{!RFC3986}}` and `{{Section 3 of URI}}` in square brackets.
[[nodiscard]] std::string with_kramdown_citations(std::string_view text, ProseWriter& prose);

struct KramdownInclude {
  std::string_view target;
  LineChoice choice;
};

/// For a line such as `{::include FILE}` or `{::include-fold-lines3..9 FILE}`.
[[nodiscard]] std::optional<KramdownInclude> kramdown_include(std::string_view line);

} // namespace abnf
