#include <abnf/documents/citations.hpp>

#include <abnf/text/unicode.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

namespace abnf {
namespace {

constexpr std::size_t max_digits = 5;
constexpr std::size_t max_tag_length = 80;
constexpr std::size_t max_gap = 80;

bool spells_rfc(std::string_view text, std::size_t at) {
  return lower_case(text[at]) == 'r' && lower_case(text[at + 1]) == 'f' &&
         lower_case(text[at + 2]) == 'c' &&
         (at == 0 || (!is_letter(text[at - 1]) && text[at - 1] != '-'));
}

} // namespace

std::vector<Citation> numbered_rfcs(std::string_view text) {
  constexpr std::size_t prefix = 3;
  std::vector<Citation> found;
  for (std::size_t at = 0; at + prefix < text.size(); ++at) {
    if (!spells_rfc(text, at)) {
      continue;
    }
    // A line may break between the word and its number, also inside a comment.
    const std::size_t gap = text.substr(at + prefix, max_gap).find_first_not_of(" \t\r\n;:`-.#");
    if (gap == std::string_view::npos || (gap > 1 && text[at + prefix] == '.')) {
      continue;
    }
    const char* const digits = text.data() + at + prefix + gap;
    std::uint32_t number = 0;
    const auto [end, error] = std::from_chars(digits, text.data() + text.size(), number);
    // The name of a draft, such as `draft-x-rfc6265bis`, cites no RFC.
    const bool is_in_word = end != text.data() + text.size() && is_letter(*end);
    if (error == std::errc() && number > 0 && !is_in_word &&
        static_cast<std::size_t>(end - digits) <= max_digits) {
      found.push_back({at, static_cast<std::size_t>(end - text.data()), RfcNumber{number}});
    }
  }
  return found;
}

std::vector<Citation> Citations::in(std::string_view text) const {
  std::vector<Citation> found = numbered_rfcs(text);
  for (std::size_t open = text.find('['); open != std::string_view::npos;
       open = text.find('[', open + 1)) {
    const std::string_view rest = text.substr(open + 1, max_tag_length);
    const std::size_t close = rest.find_first_of("[]");
    if (close == std::string_view::npos || rest[close] != ']') {
      continue;
    }
    const std::string_view tags = rest.substr(0, close);
    if (!numbered_rfcs(tags).empty()) {
      continue;
    }
    for (const std::string_view tag :
         references.contains(tags) ? std::vector{tags} : split_words(tags, ", ")) {
      if (const auto reference = references.find(tag); reference != references.end()) {
        found.push_back({open, open + close + 2, reference->second});
      }
    }
  }
  // kramdown leaves `{{-uri}}` and `{{Section 3 of URI}}` as they are inside a block.
  for (std::size_t open = text.find("{{"); open != std::string_view::npos;
       open = text.find("{{", open + 2)) {
    const std::string_view rest = text.substr(open + 2, max_tag_length);
    const std::size_t close = rest.find("}}");
    const std::string_view inside = rest.substr(0, close == std::string_view::npos ? 0 : close);
    for (std::string_view tag : split_words(numbered_rfcs(inside).empty() ? inside : "", " ,!?")) {
      tag.remove_prefix(tag.starts_with('-') && !references.contains(tag) ? 1 : 0);
      if (const auto reference = references.find(tag); reference != references.end()) {
        found.push_back({open, open + close + 4, reference->second});
      }
    }
  }
  std::erase_if(found, [&](const Citation& citation) { return citation.rfc == own_number; });
  std::ranges::stable_sort(found, {}, &Citation::begin);
  return found;
}

std::string describe(RfcNumber rfc) {
  return fmt::format("RFC {}", static_cast<std::uint32_t>(rfc));
}

} // namespace abnf
