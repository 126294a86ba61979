#include <abnf/documents/formats/kramdown.hpp>

#include <abnf/text/unicode.hpp>

namespace abnf {
namespace {

/// The entries below `normative:` and `informative:`, in each of the ways that they are written:
///
///     RFC5234: abnf          an alias
///     HTTP: RFC9110          a tag for an RFC
///     UTF8:                  fields
///       -: utf8
///       seriesinfo:
///         RFC: 3629
void read_references(std::span<const std::string_view> yaml, DocumentBuilder& document) {
  ProseWriter& prose = document.prose;
  bool is_in_references = false;
  std::size_t tag_indent = 0;
  std::string_view tag;
  for (const std::string_view line : yaml) {
    const Halves field = split_at(split_at(line, " #").before, ":");
    const std::string_view key = without_outer(field.before, "\"'");
    const std::string_view value = without_outer(field.after, "\"'");
    const std::size_t indent = line.find_first_not_of(' ');
    if (!field.is_split || key.starts_with('#')) {
      continue;
    }
    if (indent == 0) {
      is_in_references = key == "normative" || key == "informative";
      tag_indent = std::string_view::npos;
      document.number = key == "number" ? rfc_numbered(value) : document.number;
    } else if (is_in_references && indent <= tag_indent) {
      tag_indent = indent;
      tag = key;
      prose.add_reference(tag, last_rfc_in(tag));
      prose.add_reference(tag, last_rfc_in(value));
      prose.add_alias(value, tag);
    } else if (is_in_references && (key == "-" || key == "display")) {
      prose.add_alias(value, tag);
    } else if (is_in_references && is_among(key, "= RFC target")) {
      prose.add_reference(tag, key == "RFC" ? rfc_numbered(value) : last_rfc_in(value));
    }
  }
}

} // namespace

std::string_view read_front_matter(const DocumentFile& file, DocumentBuilder& document) {
  const std::string_view text = file.source->text();
  if (!text.starts_with("---")) {
    return text;
  }
  const TextLines lines = text_lines(*file.source);
  const auto end = std::find_if(lines.begin() + 1, lines.end(), [](std::string_view line) {
    return line.starts_with("---") || without_outer(line) == "...";
  });
  const auto first = std::find_if(lines.begin() + 1, end, [](std::string_view line) {
    return !without_leading(line).empty() && !line.starts_with('#');
  });
  // Without a field, the dashes are a horizontal rule.
  if (end == lines.end() || first == end || !split_at(*first, ":").is_split ||
      has_part(split_at(*first, ":").before, " ")) {
    return text;
  }
  read_references({first, end}, document);
  const std::uint32_t size = file.source->span_of(*end).end;
  document.hide(file.locate(text.substr(0, size)));
  return text.substr(size);
}

std::string with_kramdown_citations(std::string_view text, ProseWriter& prose) {
  return rewrite_between(text, "{{", "}}", [&](std::string_view inside) {
    // `Section 3 of URI` and `URI, Section 3`.
    const Halves of = split_at(inside, " of ");
    const Halves comma = split_at(of.is_split ? of.after : of.before, ",");
    const Halves named = split_at(without_leading(comma.before, "!?-<"), "=");
    if (named.is_split) {
      prose.add_reference(named.before, last_rfc_in(named.after));
    }
    return (of.is_split ? std::string(of.before) + " of " : "") + prose.citation(named.before) +
           (comma.is_split ? ", " + std::string(comma.after) : "");
  });
}

std::optional<KramdownInclude> kramdown_include(std::string_view line) {
  line = without_outer(line);
  if (!line.starts_with("{::include") || !line.ends_with('}')) {
    return std::nullopt;
  }
  const Halves parts = split_at(line.substr(0, line.size() - 1), " ");
  KramdownInclude include{parts.after, {}};
  if (const Halves flag = split_at(parts.before, "-lines"); flag.is_split) {
    const Halves range = split_at(split_at(flag.after, "-").before, "..");
    // Three dots leave out the last line.
    const std::string last = range.after.starts_with('.') && range.after.size() > 1
                                 ? std::to_string(line_number_or(range.after.substr(1), 1) - 1)
                                 : std::string(range.after);
    include.choice.numbers = std::string(range.before) + (range.is_split ? "-" : "") + last;
  }
  return include;
}

} // namespace abnf
