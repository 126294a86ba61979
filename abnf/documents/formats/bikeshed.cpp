#include <abnf/documents/formats/bikeshed.hpp>

#include <abnf/text/unicode.hpp>

namespace abnf {
namespace {

/// The three or more backticks or tildes that `text` starts with, or nothing.
std::string_view fence_marks(std::string_view text) {
  const bool is_fence = text.starts_with("```") || text.starts_with("~~~");
  return text.substr(0, is_fence ? text.find_first_not_of(text.front()) : 0);
}

/// Whether a line leaves the text in a `<pre>`, where a fence is no markup.
bool ends_in_pre(std::string_view line, bool starts_in_pre) {
  const std::size_t last = line.rfind("<pre");
  const std::string_view rest = line.substr(last == std::string_view::npos ? 0 : last);
  return (starts_in_pre || rest.starts_with("<pre>") || rest.starts_with("<pre ")) &&
         !has_part(rest, "</pre");
}

} // namespace

std::vector<HtmlFence> find_html_fences(const Source& file) {
  std::vector<HtmlFence> fences;
  HtmlFence fence;
  std::string_view opening;
  bool is_in_pre = false;
  for (const std::string_view line : text_lines(file)) {
    const std::string_view text = without_outer(line);
    const std::string_view marks = fence_marks(text);
    const std::string_view info = text.substr(marks.size());
    if (!opening.empty() && marks.starts_with(opening) && info.empty()) {
      fence.span.end = file.span_of(marks).end;
      fences.push_back(std::move(fence));
      fence = {};
      opening = {};
    } else if (!opening.empty()) {
      fence.lines.push_back(line);
    } else if (!marks.empty() && !is_in_pre && !has_part(info, "`")) {
      opening = marks;
      fence = {file.span_of(marks), language_of_fence(info), {}};
    } else {
      is_in_pre = ends_in_pre(text, is_in_pre);
    }
  }
  return fences;
}

std::string with_bracket_citations(std::string_view text, ProseWriter& prose) {
  const auto cite = [&](std::string_view inside) {
    const Halves titled = split_at(without_leading(inside, "!?"), "|");
    const std::string_view tag = titled.before.substr(0, titled.before.find_first_of("#/ "));
    return std::string(titled.after) + (titled.is_split ? " " : "") +
           (tag.empty() ? "" : prose.citation(tag));
  };
  return rewrite_between(rewrite_between(text, "[[[", "]]]", cite), "[[", "]]", cite);
}

void read_local_bibliography(std::string_view script, ProseWriter& prose) {
  constexpr std::string_view around_key = " \t\r\n:\"'";
  std::string_view tag;
  // Each part but the last ends in the key of the object that the next one starts.
  for (const std::string_view part : split_words(script, "{")) {
    const std::string_view fields = split_at(part, "}").before;
    const auto value_of = [&](std::string_view key) {
      const std::string_view value = without_leading(split_at(fields, key).after, around_key);
      return value.substr(0, value.find_first_of("\"'"));
    };
    if (const std::string_view other = value_of("aliasOf"); !other.empty()) {
      prose.add_alias(tag, other);
    }
    prose.add_reference(tag, last_rfc_in(value_of("href")));
    tag = without_outer(part, around_key);
    tag.remove_prefix(tag.find_last_of(" \t\r\n,\"'") + 1);
  }
}

std::string_view bikeshed_field(std::string_view block, std::string_view key) {
  for (const std::string_view line : split_words(block, "\r\n")) {
    if (const Halves field = split_at(line, ":"); to_lower(field.before) == key) {
      return field.after;
    }
  }
  return {};
}

} // namespace abnf
