// Fenced code in Markdown and kramdown.
#include <abnf/documents/formats.hpp>
#include <abnf/text/unicode.hpp>

#include <algorithm>
#include <optional>

namespace abnf {
namespace {

struct Fence {
  std::string_view marks;
  std::string_view label;
  /// How many block quotes it stands in.
  std::size_t quotes = 0;
};

std::optional<Fence> fence_in(std::string_view line) {
  const std::size_t begin = line.find_first_not_of(" \t>");
  if (begin == std::string_view::npos || (line[begin] != '`' && line[begin] != '~')) {
    return std::nullopt;
  }
  const std::size_t end = std::min(line.find_first_not_of(line[begin], begin), line.size());
  const Fence fence{line.substr(begin, end - begin), line.substr(end),
                    static_cast<std::size_t>(std::ranges::count(line.substr(0, begin), '>'))};
  const bool is_inline = fence.label.find(line[begin]) != std::string_view::npos;
  return fence.marks.size() < 3 || is_inline ? std::nullopt : std::optional(fence);
}

bool closes(const Fence& opening, std::string_view line) {
  const std::optional<Fence> fence = fence_in(line);
  return fence && fence->marks.starts_with(opening.marks) && split_words(fence->label).empty();
}

/// `abnf`, `{.abnf}` or `abnf9110`.
bool labels_abnf(std::string_view label) {
  const std::vector<std::string_view> words = split_words(label, " \t{.");
  return !words.empty() && to_lower(words.front()).starts_with("abnf");
}

/// kramdown's `{: .language-abnf}` and `{: type="abnf"}`, on the line after a block.
bool attributes_say_abnf(std::string_view line) {
  const std::vector<std::string_view> words = split_words(line);
  return !words.empty() && words.front().starts_with("{:") &&
         (line.find("language-abnf") != std::string_view::npos ||
          line.find("=\"abnf") != std::string_view::npos);
}

Span without_quotes(const Source& source, Span line, std::size_t quotes) {
  for (; quotes > 0; --quotes) {
    const std::size_t mark = source.text(line).find_first_not_of(" \t");
    if (mark != std::string_view::npos && source.text(line)[mark] == '>') {
      line.begin += static_cast<std::uint32_t>(mark + 1);
    }
  }
  return line;
}

} // namespace

std::vector<Passage> marked_fences(const Source& source) {
  const std::vector<Span> lines = source.lines();
  std::vector<Passage> passages;
  for (std::size_t at = 0; at < lines.size(); ++at) {
    const std::optional<Fence> fence = fence_in(source.text(lines[at]));
    if (!fence) {
      continue;
    }
    Block content;
    for (++at; at < lines.size() && !closes(*fence, source.text(lines[at])); ++at) {
      content.push_back(without_quotes(source, lines[at], fence->quotes));
    }
    if (labels_abnf(fence->label) ||
        (at + 1 < lines.size() && attributes_say_abnf(source.text(lines[at + 1])))) {
      passages.push_back({at < lines.size() ? Passage::Kind::marked : Passage::Kind::open_ended,
                          std::move(content)});
    }
  }
  return passages;
}

} // namespace abnf
