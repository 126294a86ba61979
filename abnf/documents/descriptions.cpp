#include <abnf/documents/descriptions.hpp>

#include <abnf/documents/words.hpp>

#include <algorithm>
#include <charconv>
#include <span>

namespace abnf {
namespace {

using Words = std::span<const std::string_view>;

constexpr Value last_ascii = 0x7F;
constexpr Value last_octet = 0xFF;

/// Strings, values and words. Commas and brackets are dropped.
std::vector<std::string_view> cut_into_words(std::string_view text) {
  constexpr std::string_view separators = " ,&()";
  std::vector<std::string_view> words;
  for (std::size_t at = text.find_first_not_of(separators); at != std::string_view::npos;
       at = text.find_first_not_of(separators, at)) {
    const std::size_t end =
        text.find_first_of(separators, text[at] == '"' ? text.find('"', at + 1) : at);
    words.push_back(text.substr(at, end - at));
    at = end;
  }
  return words;
}

std::optional<Value> number_in(std::string_view digits, int radix) {
  Value value = 0;
  const char* const last = digits.data() + digits.size();
  const auto [end, error] =
      std::from_chars(digits.data(), digits.data() + digits.size(), value, radix);
  return error == std::errc() && end == last && value <= max_code_point ? std::optional(value)
                                                                        : std::nullopt;
}

ValueSet values_of_word(std::string_view word) {
  const auto one = [](Value value) { return ValueSet{{value, value}}; };
  return is_one_of(word, "space sp")   ? one(' ')
         : is_one_of(word, "tab ht")   ? one('\t')
         : is_one_of(word, "nul null") ? one(0)
         : is_one_of(word, "del")      ? one(last_ascii)
         : is_one_of(word, "dquote")   ? one('"')
         : is_one_of(word, "ctl ctls control controls")
             ? ValueSet{{0, ' ' - 1}, {last_ascii, last_ascii}}
             : ValueSet{};
}

std::optional<Term> read_term(std::string_view word) {
  if (word.size() == 3 && word.front() == '"' && word.back() == '"') {
    const Value value = static_cast<unsigned char>(word[1]);
    const Value other = is_letter(word[1]) ? value ^ 0x20U : value;
    return Term{{}, normalise({{value, value}, {other, other}})};
  }
  if (word.starts_with("%x")) {
    const std::size_t dash = word.find('-');
    const auto first = number_in(word.substr(2, dash - 2), 16);
    const auto last = dash == std::string_view::npos ? first : number_in(word.substr(dash + 1), 16);
    return first && last && *first <= *last ? std::optional(Term{{}, {{*first, *last}}})
                                            : std::nullopt;
  }
  return leading_name(word) == word ? std::optional(Term{word, values_of_word(word)})
                                    : std::nullopt;
}

bool read_terms(Words words, std::string_view fillers, std::vector<Term>& terms) {
  for (const std::string_view word : words) {
    if (is_one_of(word, fillers)) {
      continue;
    }
    std::optional<Term> term = read_term(word);
    if (!term) {
      return false;
    }
    terms.push_back(*std::move(term));
  }
  return true;
}

bool has_word(Words words, std::string_view list) {
  return std::ranges::any_of(words, [&](std::string_view word) { return is_one_of(word, list); });
}

std::size_t find_word(Words words, std::string_view list) {
  return static_cast<std::size_t>(
      std::ranges::find_if(words, [&](std::string_view word) { return is_one_of(word, list); }) -
      words.begin());
}

/// The words after "any".
std::optional<Description> read_exception(Words words) {
  constexpr std::string_view list_fillers = "or and but the all any one of character characters";
  const std::size_t sign = find_word(words, "except excepting excluding not than");
  if (sign == words.size()) {
    return std::nullopt;
  }
  const Words base = words.first(sign);
  const Words rest = words.subspan(sign + 1);
  const std::size_t also = find_word(rest, "including");
  Description description;
  if (!read_terms(base, "us-ascii ascii 7-bit 8-bit single one element of or character but other",
                  description.any) ||
      !read_terms(rest.first(also), list_fillers, description.except) ||
      !read_terms(rest.subspan(std::min(also + 1, rest.size())), list_fillers, description.also) ||
      (description.any.size() > 1 && !has_word(base, "or"))) {
    return std::nullopt;
  }
  // A bare "character" does not say of which set.
  if (description.any.empty() && has_word(base, "us-ascii ascii 7-bit 8-bit")) {
    description.any.push_back({{}, {{0, has_word(base, "8-bit") ? last_octet : last_ascii}}});
  }
  return description.any.empty() || description.except.empty() ? std::nullopt
                                                               : std::optional(description);
}

/// `"A".."Z"`, or a code at the end of a character's name.
ValueSet named_values(Words words) {
  const std::string_view last = words.back();
  if (is_one_of(words.front(), "any")) {
    const bool is_range = last.size() == 8 && last.substr(2, 4) == "\"..\"" && last[1] <= last[6];
    return is_range && !has_word(words, "or and except excepting excluding not")
               ? ValueSet{{static_cast<Value>(last[1]), static_cast<Value>(last[6])}}
               : ValueSet{};
  }
  if (!is_one_of(words.front(), "us-ascii ascii") || words.size() < 3) {
    return {};
  }
  const bool has_one_number = std::ranges::count_if(words, [](std::string_view word) {
                                return is_digit(word.front());
                              }) == 1;
  const std::optional<Value> code = has_one_number ? number_in(last, 10) : std::nullopt;
  return code && *code <= last_ascii ? ValueSet{{*code, *code}}
         : words.size() == 3         ? values_of_word(words[1])
                                     : ValueSet{};
}

} // namespace

std::optional<Description> read_description(std::string_view prose) {
  if (prose == "<\">") {
    return Description{{{{}, {{'"', '"'}}}}, {}, {}};
  }
  const std::vector<std::string_view> words = cut_into_words(prose.substr(1, prose.size() - 2));
  if (words.empty()) {
    return std::nullopt;
  }
  if (ValueSet values = named_values(words); !values.empty()) {
    return Description{{{{}, std::move(values)}}, {}, {}};
  }
  return is_one_of(words.front(), "any") ? read_exception(Words(words).subspan(1)) : std::nullopt;
}

} // namespace abnf
