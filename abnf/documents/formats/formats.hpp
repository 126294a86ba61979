// The reader of each markup format. They call one another for what a document includes or embeds.
#pragma once

#include <abnf/documents/formats/document_builder.hpp>

namespace abnf {

/// RFCXML and XEPs.
void read_xml(const DocumentFile& file, DocumentBuilder& document);

/// HTML, also as the source of ReSpec.
void read_html(const DocumentFile& file, DocumentBuilder& document);

/// HTML with Markdown's fences and paragraphs.
void read_bikeshed(const DocumentFile& file, DocumentBuilder& document);

/// CommonMark, with what kramdown-rfc, Pandoc and MyST add.
void read_markdown(const DocumentFile& file, DocumentBuilder& document);

/// reStructuredText, with Sphinx's directives.
void read_rst(const DocumentFile& file, DocumentBuilder& document);

using FormatReader = void (*)(const DocumentFile&, DocumentBuilder&);

/// Reads `lines` of `file` as a document of their own.
void read_part(FormatReader read, const DocumentFile& file, std::span<const std::string_view> lines,
               DocumentBuilder& document);

/// Reads the document that `from` includes, by its ending or else with `read`. A grammar file is a
/// marked block.
void read_included(FormatReader read, const DocumentFile& from, const Include& include,
                   DocumentBuilder& document, const LineChoice& choice = {});

} // namespace abnf
