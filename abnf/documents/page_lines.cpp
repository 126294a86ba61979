#include <abnf/documents/page_lines.hpp>

#include <abnf/documents/words.hpp>
#include <abnf/syntax/mistakes.hpp>
#include <abnf/text/unicode.hpp>

#include <algorithm>

namespace abnf {
namespace {

constexpr std::string_view blanks = " \t\f";
constexpr std::size_t tab_width = 8;

bool starts_with_sign(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
  return (text.starts_with('=') && !text.starts_with("==") && !text.starts_with("=>")) ||
         starts_with_false_extension(text) || text.starts_with(":=") || text.starts_with("::=");
}

bool is_page_footer(std::string_view text) {
  if (!text.ends_with(']')) {
    return false;
  }
  const std::size_t open = text.rfind("[Page ");
  return open != std::string_view::npos && text.find(']', open) == text.size() - 1 &&
         text.find_first_of(";=") == std::string_view::npos;
}

bool is_code_marker(std::string_view text) {
  return text.starts_with("<CODE BEGINS>") || text.starts_with("<CODE ENDS>");
}

std::size_t width_of(std::string_view indentation) {
  std::size_t width = 0;
  for (const char blank : indentation) {
    width = blank == '\t' ? (width / tab_width + 1) * tab_width : blank == '\f' ? 0 : width + 1;
  }
  return width;
}

} // namespace

std::vector<Line> content_lines(const Source& source, const Block& block) {
  std::vector<Line> lines;
  lines.reserve(block.size());
  bool after_gap = true;
  bool awaits_header = false;
  bool after_page_break = false;
  for (Span span : block) {
    std::string_view text = source.text(span);
    const std::size_t first = std::min(text.find_first_not_of(blanks), text.size());
    if (const std::size_t feed = text.substr(0, first).rfind('\f');
        feed != std::string_view::npos) {
      awaits_header = after_page_break = after_gap = true;
      span.begin += static_cast<std::uint32_t>(feed + 1);
    }
    const std::size_t indent = width_of(text.substr(0, first));
    text =
        text.substr(0, text.find_last_not_of(blanks) + 1).substr(first < text.size() ? first : 0);
    const Line line{span, text, indent, after_gap, after_page_break};
    const bool is_header = awaits_header && indent == 0 && defined_name({&line, 1}).empty();
    const bool is_footer = is_page_footer(text);
    after_gap = text.empty() || is_footer || is_header || is_code_marker(text);
    awaits_header = text.empty() ? awaits_header : is_footer;
    after_page_break = after_gap && (after_page_break || is_footer);
    if (!after_gap) {
      lines.push_back(line);
    }
  }
  return lines;
}

std::string_view defined_name(Lines lines) {
  const std::string_view name = leading_name(lines.front().text);
  const bool stands_alone = name.size() == lines.front().text.size() && lines.size() > 1;
  return starts_with_sign(stands_alone ? lines[1].text : lines.front().text.substr(name.size()))
             ? name
             : "";
}

std::string_view heading_number(const Line& line) {
  if (line.indent != 0 || !line.after_gap) {
    return {};
  }
  const std::vector<std::string_view> words = split_words(line.text);
  const bool is_appendix = to_lower(words.front()) == "appendix" || words.front() == "Annex";
  if (words.size() < 2) {
    return {};
  }
  std::string_view number = words[is_appendix ? 1 : 0];
  const bool starts_as_number = is_digit(number.front()) || number.find('.') == 1 || is_appendix;
  number = number.substr(0, number.find_last_not_of(".:") + 1);
  return starts_as_number && number.find_first_not_of("0123456789.", 1) == std::string_view::npos
             ? number
             : "";
}

} // namespace abnf
