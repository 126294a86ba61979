#include <abnf/documents/pointers.hpp>

#include <abnf/documents/words.hpp>

#include <algorithm>

namespace abnf {
namespace {

bool starts_reference(std::string_view word) {
  return word.starts_with('[') || word.starts_with('(') ||
         is_one_of(word, "see defined as from in per of imported specified");
}

bool only_says_where(std::string_view word) {
  return word.size() == 1 || starts_reference(word) || !numbered_rfcs(word).empty() ||
         is_one_of(word,
                   "section sections sec appendix rfc std bcp the by and also to refer "
                   "definition given described rule production abnf bnf grammar syntax for is");
}

/// The words outside brackets and braces that do more than say where something is.
std::vector<std::string_view> telling_words(std::string_view text) {
  std::vector<std::string_view> words;
  while (!text.empty()) {
    const std::size_t open = std::min(text.find_first_of("[{"), text.size());
    std::ranges::remove_copy_if(names_in(text.substr(0, open)), std::back_inserter(words),
                                only_says_where);
    text.remove_prefix(std::min(text.find_first_of("]}", open), text.size()));
  }
  return words;
}

} // namespace

Pointer read_pointer(std::string_view prose, const Citations& citations) {
  Pointer pointer;
  const std::vector<std::string_view> words = split_words(prose, " <>");
  if (words.empty()) {
    return pointer;
  }
  for (const Citation& citation : citations.in(prose)) {
    pointer.rfcs.push_back(citation.rfc);
  }
  const std::vector<std::string_view> telling = telling_words(prose);
  const std::size_t name_end = words.front().find_first_of(",;:[(");
  const std::string_view first = words.front().substr(0, name_end);
  const bool is_set_apart =
      words.size() == 1 || name_end != std::string_view::npos || starts_reference(words[1]);
  const bool only_leads_in = words.size() > 1 && name_end == std::string_view::npos &&
                             only_says_where(first) && first.size() > 1;
  if (is_set_apart && !only_leads_in && leading_name(first) == first) {
    pointer.name = first;
  } else if (telling.size() == 1 && !pointer.rfcs.empty()) {
    pointer.name = telling.front();
  }
  pointer.may_mean_owner = !pointer.rfcs.empty() || starts_reference(words.front());
  pointer.is_plain = telling.empty() || (telling.size() == 1 && telling.front() == pointer.name);
  pointer.is_qualified =
      has_one_of(prose, "except excepting excluding but without only not must restricted");
  return pointer;
}

} // namespace abnf
