// Picks the reader of a document's format.
#include <abnf/documents/document_text.hpp>

#include <abnf/documents/formats/formats.hpp>
#include <abnf/text/unicode.hpp>

#include <array>

namespace abnf {
namespace {

FormatReader reader_for_name(std::string_view name) {
  constexpr std::array<std::pair<std::string_view, FormatReader>, 5> endings{{
      {".md .markdown .mkd .mdown", read_markdown},
      {".xml", read_xml},
      {".html .htm .xhtml", read_html},
      {".bs", read_bikeshed},
      {".rst .rest", read_rst},
  }};
  const std::string ending = to_lower(name.substr(std::min(name.rfind('.'), name.size())));
  const auto format = std::ranges::find_if(
      endings, [&](const auto& entry) { return is_among(ending, entry.first); });
  return format == endings.end() ? nullptr : format->second;
}

FormatReader reader_for_start(std::string_view text) {
  constexpr std::size_t sample_size = 1024;
  const std::string sample = to_lower(without_leading(text).substr(0, sample_size));
  std::string_view start = sample;
  while (start.starts_with("<!--")) {
    start = split_at(start, "-->").after;
  }
  if (start.starts_with("<pre") && has_part(split_at(start, ">").before, "metadata")) {
    return read_bikeshed;
  }
  if (start.starts_with("<!doctype html") || start.starts_with("<html") ||
      start.starts_with("<pre>") || start.starts_with("<pre ") ||
      (start.starts_with("<?xml") && has_part(start, "<html"))) {
    return read_html;
  }
  const bool is_xml = start.starts_with("<?xml") || start.starts_with("<rfc") ||
                      start.starts_with("<xep") || start.starts_with("<!doctype rfc");
  return is_xml ? read_xml : nullptr;
}

/// Light markup looks like plain text, so these are guesses that a marked block must confirm.
std::vector<FormatReader> likely_readers(std::string_view text) {
  std::vector<FormatReader> readers;
  // A fence's label is on its own line, or in kramdown's attributes.
  const std::string lower = has_part(text, "```") || has_part(text, "~~~") ? to_lower(text) : "";
  const bool has_label = std::ranges::any_of(split_words(lower, "\r\n"), [](std::string_view line) {
    return has_part(line, "abnf") &&
           (has_part(line, "```") || has_part(line, "~~~") || has_part(line, "{:"));
  });
  if (has_label) {
    readers.push_back(read_markdown);
  }
  if (has_part(text, ":: abnf") || has_part(text, ":language: abnf") ||
      has_part(text, ".. productionlist::")) {
    readers.push_back(read_rst);
  }
  return readers;
}

} // namespace

void read_part(FormatReader read, const DocumentFile& file, std::span<const std::string_view> lines,
               DocumentBuilder& document) {
  SourceBuilder text;
  for (const std::string_view line : lines) {
    text.copy(line, file.source);
    text.pad("\n");
  }
  read({std::move(text).finish(file.source->name()), file.path}, document);
}

void read_included(FormatReader read, const DocumentFile& from, const Include& include,
                   DocumentBuilder& document, const LineChoice& choice) {
  const FormatReader named = reader_for_name(include.target);
  if (named == nullptr &&
      language_of_file(include.target, include.language) != BlockLanguage::unknown) {
    document.end_block(document.add_file(from, include, choice));
    return;
  }
  document.read_lines(from, include, choice, [&](const DocumentFile& file, const TextLines& lines) {
    // What Bikeshed includes is Bikeshed, also when it is named as HTML.
    const bool inherits = named == nullptr || (named == read_html && read == read_bikeshed);
    read_part(inherits ? read : named, file, lines, document);
  });
}

bool is_named_as_document(std::string_view name) {
  return reader_for_name(name) != nullptr;
}

DocumentText read_document_text(std::shared_ptr<const Source> file,
                                const std::filesystem::path& path, const UnsavedFiles& unsaved) {
  const DocumentFile whole{std::move(file), path};
  const FormatReader named = reader_for_name(whole.source->name());
  if (const FormatReader read = named != nullptr ? named : reader_for_start(whole.source->text())) {
    DocumentBuilder document(whole, unsaved);
    read(whole, document);
    if (read == read_markdown || read == read_rst) {
      document.fall_back_on_text();
    }
    return std::move(document).finish();
  }
  for (const FormatReader read : likely_readers(whole.source->text())) {
    DocumentBuilder document(whole, unsaved);
    read(whole, document);
    if (document.has_marked_block() || document.includes.lacks_abnf()) {
      return std::move(document).finish();
    }
  }
  return read_unfolded_text(whole.source);
}

} // namespace abnf
