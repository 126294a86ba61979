#include <abnf/documents/formats/line_choice.hpp>

#include <abnf/text/unicode.hpp>

#include <charconv>

namespace abnf {
namespace {

TextLines numbered_lines(const TextLines& lines, std::string_view numbers) {
  std::vector<std::pair<std::size_t, std::size_t>> ranges;
  for (const std::string_view range : split_words(numbers, ",")) {
    const Halves ends = split_at(range, "-");
    ranges.emplace_back(line_number_or(ends.before, 1),
                        ends.is_split ? line_number_or(ends.after, lines.size())
                                      : line_number_or(ends.before, 0));
  }
  std::ranges::sort(ranges);
  TextLines chosen;
  std::size_t next = 1;
  for (const auto& [first, last] : ranges) {
    for (next = std::max(next, first); next <= std::min(last, lines.size()); ++next) {
      chosen.push_back(lines[next - 1]);
    }
  }
  return chosen;
}

} // namespace

std::size_t line_number_or(std::string_view text, std::size_t otherwise) {
  std::size_t number = otherwise;
  std::from_chars(text.data(), text.data() + text.size(), number);
  return number;
}

std::optional<TextLines> choose_lines(const Source& file, const LineChoice& choice) {
  TextLines lines = text_lines(file);
  const auto find = [&](const LineChoice::Marker& marker) {
    return std::ranges::find_if(lines,
                                [&](std::string_view line) { return has_part(line, marker.text); });
  };
  if (!choice.start.text.empty()) {
    const auto start = find(choice.start);
    if (start == lines.end()) {
      return std::nullopt;
    }
    lines.erase(lines.begin(), start + (choice.start.is_included ? 0 : 1));
  }
  if (!choice.end.text.empty()) {
    const auto end = find(choice.end);
    if (end == lines.end()) {
      return std::nullopt;
    }
    lines.erase(end + (choice.end.is_included ? 1 : 0), lines.end());
  }
  if (choice.numbers.empty()) {
    return lines;
  }
  lines = numbered_lines(lines, choice.numbers);
  return lines.empty() ? std::nullopt : std::optional(std::move(lines));
}

} // namespace abnf
