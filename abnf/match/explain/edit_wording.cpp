#include <abnf/match/explain/edit_wording.hpp>

#include <abnf/text/decoding.hpp>
#include <abnf/text/excerpt.hpp>
#include <abnf/text/wording.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace abnf {
namespace {

constexpr std::size_t max_shown_size = 40;
constexpr std::size_t max_shown_choices = 3;

std::string name_choices(const Sample& sample, std::span<const std::string> rivals) {
  if (!sample.kind.empty()) {
    const bool takes_an =
        std::string_view("aeio").find(lower_case(sample.kind.front())) != std::string_view::npos;
    return (takes_an ? "an " : "a ") + sample.kind;
  }
  std::vector<std::string> names{name_text(sample.text)};
  std::ranges::transform(rivals, std::back_inserter(names), name_text);
  if (names.size() > max_shown_choices + 1) {
    names.resize(max_shown_choices);
    names.push_back(fmt::format("one of {} more", rivals.size() + 1 - max_shown_choices));
  }
  return list_of(names, "or");
}

} // namespace

std::string name_text(std::string_view text) {
  if (text == " " || text == "\t") {
    return text == " " ? "a space" : "a tab";
  }
  if (text == "\n" || text == "\r\n" || text == "\r") {
    return text == "\n" ? "a line feed" : text == "\r" ? "a carriage return" : "CRLF";
  }
  if (text.find_first_of("\"\\") != std::string_view::npos) {
    const char quote = text.find('"') == std::string_view::npos ? '"' : '\'';
    const std::size_t size =
        text.size() > max_shown_size ? character_start(text, max_shown_size) : text.size();
    return quote + escape_text(text.substr(0, size)) + quote + (size < text.size() ? "..." : "");
  }
  return quote_start(text, Charset::utf8, max_shown_size);
}

std::string describe_edit(std::string_view text, Stretch removed, const Sample& sample,
                          std::span<const std::string> rivals) {
  std::string_view old = removed.in(text);
  if (sample.text.empty()) {
    old.remove_suffix(old.size() > 1 && old.ends_with(' ') ? 1 : 0);
    old.remove_prefix(old.size() > 1 && old.starts_with(' ') ? 1 : 0);
    return "remove " + (old == " " ? "this space" : name_text(old));
  }
  const std::string choices = name_choices(sample, rivals);
  if (!old.empty()) {
    return fmt::format("replace {} with {}", name_text(old), choices);
  }
  const Stretch before = unit_before(text, removed.begin, Quotes::as_strings);
  const Stretch after = unit_at(text, removed.begin, Quotes::as_strings);
  if (before.size() > 0 &&
      (before.end == removed.begin || after.size() == 0 || is_white(text[after.begin]))) {
    return fmt::format("add {} after {}", choices, name_text(before.in(text)));
  }
  return after.size() == 0 ? "add " + choices
                           : fmt::format("add {} before {}", choices, name_text(after.in(text)));
}

} // namespace abnf
