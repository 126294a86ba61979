// Stands in for html.cpp in a build that has no gumbo, as for WebAssembly.
#include <abnf/documents/formats/formats.hpp>

#include <abnf/documents/formats/line_text.hpp>
#include <abnf/text/failure.hpp>
#include <abnf/text/unicode.hpp>

namespace abnf {
namespace {

[[noreturn]] void refuse(const DocumentFile& file, const std::string& what) {
  throw Failure(ErrorKind::usage,
                "this build cannot read " + what + "; abnf-fmt --extract prints the grammar in it",
                file.source->name());
}

} // namespace

/// HTML that can hold no rule, such as a comment or a table in Markdown, is passed over.
void read_html(const DocumentFile& file, DocumentBuilder&) {
  const std::string html = to_lower(file.source->text());
  for (const char* const holder : {"<pre", "<xmp", "<listing", "data-include"}) {
    if (has_part(html, holder)) {
      refuse(file, "HTML, also where Markdown has a <pre>");
    }
  }
}

void read_bikeshed(const DocumentFile& file, DocumentBuilder&) {
  refuse(file, "Bikeshed");
}

} // namespace abnf
