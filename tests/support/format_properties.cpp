#include <tests/support/format_properties.hpp>

#include <abnf/match/grammar_access.hpp>
#include <abnf/text/excerpt.hpp>
#include <abnf/text/failure.hpp>
#include <formatter/layout/layout_reader.hpp>

#include <algorithm>
#include <stdexcept>

namespace abnf::testing {
namespace {

constexpr std::string_view blanks = " \t\r\n";

/// In Aleo and Beo, a backslash before a line feed is white space too.
std::string without_blanks(std::string text) {
  for (std::size_t at = 1; at < text.size(); ++at) {
    if (text[at - 1] == '\\' && (text[at] == '\n' || text[at] == '\r')) {
      text[at - 1] = ' ';
    }
  }
  std::erase_if(text, [](char byte) { return blanks.find(byte) != std::string_view::npos; });
  return text;
}

std::string without_trailing_commas(std::string text) {
  for (std::size_t at = 1; at < text.size(); ++at) {
    text[at - 1] =
        text[at - 1] == ',' && std::string_view(")]}>").find(text[at]) != std::string_view::npos
            ? ' '
            : text[at - 1];
  }
  return without_blanks(std::move(text));
}

std::string without_empty_lines(std::string text) {
  text.erase(
      std::ranges::unique(text, [](char one, char other) { return one == '\n' && other == '\n'; })
          .begin(),
      text.end());
  return text;
}

void require(bool holds, const std::string& property, const std::string& text) {
  if (!holds) {
    throw std::runtime_error(property + ", for:\n" + text);
  }
}

/// `program` with `change(gap)` for the text before each token and after the last.
template <class Change>
std::string with_gaps(const ProgramText& program, const Change& change) {
  std::string text;
  std::uint32_t from = 0;
  for (const Piece token : program.tokens) {
    text.append(change(program[{from, token.start}])).append(program[token]);
    from = token.end;
  }
  return text.append(change(program.text.substr(from)));
}

} // namespace

FormatProperties::FormatProperties(const std::string& language)
    : grammar_(value_or_throw(Grammar::load(language))), has_comments_(language != "json"),
      has_two_levels_(
          GrammarAccess::graph(grammar_)->has_two_levels(GrammarAccess::start(grammar_))),
      parser_(grammar_),
      formatter_(value_or_throw(Formatter::create(
          grammar_, {.newline = Newline::lf, .layout = {}, .limits = {}, .reflow = true}))),
      layout_(read_layout(open_layout({}, *GrammarAccess::graph(grammar_)),
                          *GrammarAccess::graph(grammar_))),
      reader_(grammar_, layout_, {}) {}

/// The tree without its offsets, its white space and its comments.
std::string FormatProperties::shape(const std::string& text) {
  const RuleGraph& graph = *GrammarAccess::graph(grammar_);
  const Tree tree = value_or_throw(parser_.parse(text));
  std::string written;
  std::size_t hidden = 0;
  for (const WalkEvent event : tree.walk()) {
    const std::optional<RuleId> rule = graph.find(event.node.rule());
    const Role role = rule ? layout_.rules[*rule].role : Role::none;
    const bool enters = event.kind == WalkEvent::Kind::enter;
    if (role == Role::space || role == Role::comment || event.node.rule() == "cws") {
      hidden = enters ? hidden + 1 : hidden - 1;
    } else if (hidden == 0) {
      written.append(enters ? event.node.rule() : ")").append(" ");
    }
  }
  return written;
}

/// The tokens and then the comments, without what the layout may change.
std::string FormatProperties::substance(const std::string& text) {
  if (std::ranges::all_of(layout_.sections,
                          [](const Section& section) { return section.trailing.empty(); })) {
    return without_blanks(text);
  }
  const ProgramText program = value_or_throw(reader_.read(text, {}, ProgramReader::Need::tokens));
  const auto joined = [&](const LargeVector<Piece>& pieces) {
    std::string all;
    std::ranges::for_each(pieces, [&](Piece piece) { all += program[piece]; });
    return all;
  };
  return without_trailing_commas(joined(program.tokens)) + without_blanks(joined(program.comments));
}

std::string FormatProperties::format_checked(const std::string& text) {
  const Result<std::string> once = formatter_.format(text);
  require(static_cast<bool>(once), once ? "" : render(once.error()), text);
  require(substance(*once) == substance(text), "more than white space changed", text);
  require(shape(*once) == shape(text), "the tree changed", text);
  const Result<std::string> twice = formatter_.format(*once);
  require(twice && *twice == *once,
          "a second pass made\n" + (twice ? *twice : "") + "\nof\n" + *once, text);
  return *once;
}

std::string FormatProperties::respaced(const ProgramText& program, Random& random) const {
  return with_gaps(program, [&](std::string_view gap) -> std::string {
    if (gap.empty() || gap.find_first_not_of(blanks) != std::string_view::npos) {
      return std::string(gap);
    }
    return count_line_ends(gap) > 1 ? random.pick({"\n\n", " \n\t\n\n ", "\r\n\r\n"})
                                    : random.pick({" ", "\t", "\n", "    ", " \n  "});
  });
}

std::string FormatProperties::commented(const ProgramText& program, Random& random) const {
  return with_gaps(program, [&](std::string_view gap) {
    std::string text;
    // A one-level grammar has comments between some tokens only.
    const bool may_comment = has_two_levels_ || gap.starts_with('\n');
    while (may_comment && random.one_in(5)) {
      text += random.pick({" /* a */ ", " // b\n", "\n// c\n", "\n/* d */ ", " /* e\n  f */ ",
                           "\n\n// g\n\n", " /* h */\n"});
    }
    return text.append(gap);
  });
}

std::string FormatProperties::violation(const std::string& text, std::uint32_t seed) {
  try {
    const std::string formatted = format_checked(text);
    const ProgramText program = value_or_throw(reader_.read(text, {}, ProgramReader::Need::tree));
    Random random(seed);
    const std::string other = respaced(program, random);
    const std::string again = format_checked(other);
    // Such a layout keeps a blank line according to the spacing beside it.
    const bool asks_for_tidiness =
        std::ranges::count(layout_.sections, KeptBlanks::tidy, &Section::blanks) > 0;
    require(asks_for_tidiness ? without_empty_lines(again) == without_empty_lines(formatted)
                              : again == formatted,
            "the spacing mattered", other);
    if (const std::string with_comments = commented(program, random);
        has_comments_ && (has_two_levels_ || parser_.check(with_comments))) {
      static_cast<void>(format_checked(with_comments));
    }
  } catch (const std::runtime_error& error) {
    return error.what();
  }
  return {};
}

} // namespace abnf::testing
