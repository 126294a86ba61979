#include <abnf/documents/words.hpp>

#include <algorithm>

namespace abnf {

std::string_view leading_name(std::string_view text) {
  const auto length =
      static_cast<std::size_t>(std::ranges::find_if_not(text, is_name_part) - text.begin());
  return text.substr(0, text.empty() || !is_letter(text.front()) ? 0 : length);
}

std::vector<std::string_view> names_in(std::string_view text) {
  std::vector<std::string_view> names;
  while (!text.empty()) {
    const std::string_view name = leading_name(text);
    if (!name.empty()) {
      names.push_back(name);
    }
    text.remove_prefix(std::max<std::size_t>(name.size(), 1));
  }
  return names;
}

bool is_one_of(std::string_view word, std::string_view list) {
  return is_among(to_lower(word), list);
}

bool has_one_of(std::string_view text, std::string_view list) {
  return std::ranges::any_of(names_in(text),
                             [&](std::string_view name) { return is_one_of(name, list); });
}

bool is_function_word(std::string_view word) {
  return is_one_of(word, "a an the of and or to for is are be been was in on at by with as that "
                         "this which if then not from per see it its any may must has have where "
                         "without except excluding");
}

} // namespace abnf
