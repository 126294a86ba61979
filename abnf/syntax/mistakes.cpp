#include <abnf/syntax/mistakes.hpp>

#include <abnf/syntax/borrowed_notation.hpp>
#include <abnf/text/unicode.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace abnf {
namespace {

struct Habit {
  /// How the text starts, in any of these ways, which spaces separate.
  std::string_view starts;
  std::string_view message;
};

/// The first that fits is used. U+0091 to U+0094 are Windows-1252's quotes, read as Latin-1.
constexpr auto habits = std::to_array<Habit>({
    {"&& !!",
     "APG's look-behind operators && and !! are not ABNF, and change what a grammar means"},
    {"&", "APG's look-ahead operator & is not ABNF, and changes what a grammar means"},
    {"!", "APG's negative look-ahead operator ! is not ABNF, and changes what a grammar means"},
    {"\\\"", "ABNF has no backslash escapes; write a double quote as DQUOTE or %x22"},
    {"\\",
     "a backslash is not ABNF: there are no escapes, and no back references like APG's \\name"},
    {"%^ %$", "APG's anchors %^ and %$ are not ABNF; a rule always matches the whole input"},
    {"%\" %'", "\"%\" needs a letter: %s\"...\" matches case exactly, and %i\"...\" ignores it"},
    {"%", "\"%\" starts a value such as %x41, %d65, %b1000001, %s\"A\" or %i\"a\""},
    {"\u201C \u201D \u201E \u2018 \u2019 \u0091 \u0092 \u0093 \u0094",
     "curly quotes are not ABNF; write straight ones (\")"},
    {"` \u00B4", "backticks and accents are not quotes in ABNF; write a string in double quotes"},
    {"\u00A0 \u202F \u2007", "a no-break space is not white space in ABNF; write a plain space"},
    {"\u2010 \u2011 \u2012 \u2013 \u2014 \u2212", "a typographic dash is not ABNF; write \"-\""},
    {"\uFEFF", "a byte-order mark can stand only at the start of a file; remove it"},
    {"\f", "a form feed (a page break) is not white space in ABNF; remove it"},
    {">", "this \">\" closes nothing: prose ends at its first \">\", and stays on one line"},
    {"+", "ABNF has no \"+\"; write 1*element for one or more"},
    {"?", "ABNF has no \"?\"; write [ element ] for an option"},
    {"{ }", "ABNF has no braces; write *( ... ) to repeat, or 2*4element for a count"},
    {",", "ABNF separates elements with spaces; write \",\" in quotes to match a comma"},
    {".. \u2026", "ABNF has no \"..\"; write a range as in %x30-39"},
    {".", "\".\" is not ABNF: it does not end a rule, join names or match any character"},
    {"-> \u2192 :", "a rule is defined with \"=\", and a character to match stands in quotes"},
    {"-", "ABNF has no exception operator \"-\"; a range is written as in %x30-39, and a count as "
          "in 1*3DIGIT"},
    {"^ ~", "ABNF has no negation; list the ranges that match, as in %x20-21 / %x23-7E"},
});

bool starts_with_any(std::string_view text, std::string_view starts) {
  while (!starts.empty()) {
    const std::string_view start = starts.substr(0, starts.find(' '));
    if (text.starts_with(start)) {
      return true;
    }
    starts.remove_prefix(std::min(start.size() + 1, starts.size()));
  }
  return false;
}

std::string explain_comment(std::string_view text) {
  if (starts_with_any(text, "/* (*")) {
    return fmt::format("\"{}\" does not start a comment in ABNF; write \";\", or if \"*\" is a "
                       "repeat, no space after it",
                       text.substr(0, 2));
  }
  return fmt::format("\"{}\" does not start a comment in ABNF; write \";\"",
                     text.substr(0, text.front() == '#' ? 1 : 2));
}

constexpr std::string_view quote_in_string =
    "a string cannot hold a double quote, and ABNF has no escapes; write DQUOTE or %x22";

} // namespace

std::string explain_stray(const Source& source, const Lexeme& token) {
  const std::string_view rest = source.text().substr(token.span.begin);
  if (token.kind == LexemeKind::foreign_comment) {
    return explain_comment(rest);
  }
  const auto habit = std::ranges::find_if(
      habits, [&](const Habit& known) { return starts_with_any(rest, known.starts); });
  if (habit != habits.end()) {
    return std::string(habit->message);
  }
  const std::uint32_t value = decode_utf8(rest).value;
  const std::string character = quote_token({&source, token.span});
  if (value > ' ' && value <= '~') {
    return fmt::format("unexpected {}; to match this character, put it in quotes", character);
  }
  return fmt::format(
      "unexpected character {} (U+{:04X}); outside comments, ABNF is printable ASCII", character,
      value);
}

std::string explain_open_string(Location token) {
  const std::string_view before = token.source->text().substr(0, token.span.begin);
  if (before.ends_with("\\\"") || before.ends_with("\"\"")) {
    return std::string(quote_in_string);
  }
  if (token.text().find("\u201D") != std::string_view::npos) {
    return "this string ends in a curly quote; write a straight one (\")";
  }
  return "this string is not closed: it needs its closing quote on the same line";
}

std::string explain_lone_repeat(Location repeat, bool touches_previous_element) {
  if (touches_previous_element && repeat.text() == "*") {
    return "a repeat goes before its element in ABNF: write *element, not element*";
  }
  if (std::ranges::all_of(repeat.text(), is_digit<char>)) {
    return fmt::format("the count {} needs an element right after it, with no space; to match "
                       "digits, put them in quotes",
                       quote_token(repeat));
  }
  return fmt::format("the repeat {} needs an element right after it, with no space",
                     quote_token(repeat));
}

SyntaxError with_likely_cause(SyntaxError error, const Source& source,
                              std::span<const Lexeme> tokens) {
  const auto after = std::ranges::upper_bound(tokens, error.span.begin, {},
                                              [](const Lexeme& token) { return token.span.begin; });
  for (auto token = tokens.begin(); token != after; ++token) {
    const std::uint32_t begin = token->span.begin;
    const std::string_view rest = source.text().substr(begin);
    if (token->line != std::prev(after)->line || rest.starts_with("\\\"")) {
      continue;
    }
    // From here on, the line's quotes pair up the wrong way.
    if (rest.starts_with(R"(""")")) {
      return {{begin, begin + 3}, std::string(quote_in_string)};
    }
    if (const auto borrowed = borrowed_notation(rest);
        borrowed && error.span.begin < begin + borrowed->length) {
      return {{begin, begin + static_cast<std::uint32_t>(borrowed->length)},
              fmt::format("{} is not ABNF; write this {} as {}", rest.substr(0, borrowed->length),
                          borrowed->kind, borrowed->standard)};
    }
  }
  return error;
}

std::optional<std::string> explain_false_name(Location name) {
  const std::string_view text = name.source->text();
  // The notation may start before the name, by as much as in `[#x`.
  for (std::uint32_t begin = name.span.begin - std::min(name.span.begin, 2U);
       begin <= name.span.begin; ++begin) {
    const auto borrowed = borrowed_notation(text.substr(begin));
    if (borrowed && begin + borrowed->length >= name.span.end) {
      return fmt::format("no rule named {}; did you mean the {} {}?", quote_token(name),
                         borrowed->kind, borrowed->standard);
    }
  }
  return std::nullopt;
}

bool is_misspelled_value(Location name) {
  const std::string_view before = name.source->text().substr(0, name.span.begin);
  return (before.ends_with('#') || before.ends_with('0')) && explain_false_name(name).has_value();
}

bool starts_with_false_extension(std::string_view text) {
  return starts_with_any(text, "/= |= +=");
}

std::string quote_token(Location token) {
  constexpr std::size_t longest = 40;
  const std::string_view text = token.text();
  std::size_t length = 0;
  while (length < std::min(text.size(), longest)) {
    length += decode_utf8(text.substr(length)).length;
  }
  const std::string shown =
      std::string(text.substr(0, length)) + (length < text.size() ? "..." : "");
  return text.starts_with('"') ? shown : quote_text(shown);
}

} // namespace abnf
