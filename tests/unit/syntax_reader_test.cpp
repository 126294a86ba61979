// The reader: what it keeps, which dialects it records, and how it names mistakes.
#include <abnf/syntax/reader.hpp>
#include <abnf/text/failure.hpp>
#include <tests/support/catch.hpp>

using namespace abnf;
using namespace std::string_literals;

namespace {

const Element& first_body(const SyntaxTree& tree) {
  return tree.elements[tree.definitions.begin()->body];
}

Result<SyntaxTree> try_reading(const std::string& text) {
  return guarded<SyntaxTree>([&] { return read_syntax("g", text); });
}

} // namespace

TEST_CASE("Standard ABNF reads with no error and no dialect") {
  const std::string text = GENERATE(
      as<std::string>(),
      "a = *b 1*2c 3d [ e ] ( f / g ) <h ; i> \"\" \"'\" %s\"j\" %I\"k\" %X41-5a %d1.2 %b01\r\n",
      "a=b/*c/(*d)", "a\n  = b ; c = d\n  ; e\n \n  / f\n\na =/ g-\n",
      "   a = b\n    c\n\n   d = e\n", "a = b\r c\rd = e", "; only a comment", "");
  const SyntaxTree tree = read_syntax("g", text);
  CAPTURE(text);
  CHECK(tree.errors.empty());
  CHECK(tree.dialect_uses.empty());
}

TEST_CASE("The spans of a tree cover everything but white space") {
  const SyntaxTree tree =
      read_syntax("g", "; top\na := 0*2( b |'c' ) ; end\n\n  [1#%x41]\na =/ <d>");
  std::string rest(tree.source->text());
  const auto blank = [&](Span span) {
    rest.replace(span.begin, span.end - span.begin, span.end - span.begin, ' ');
  };
  std::ranges::for_each(tree.comments, blank);
  for (const Definition& definition : tree.definitions) {
    blank(definition.name);
    blank(definition.sign);
  }
  for (const Element& element : tree.elements) {
    std::ranges::for_each(element.children.empty() ? std::vector{element.span} : element.marks,
                          blank);
  }
  CHECK(rest.find_first_not_of(" \n") == std::string::npos);
  CHECK(tree.comments.size() == 2);
  CHECK(tree.source->text(first_body(tree).span) == "0*2( b |'c' ) ; end\n\n  [1#%x41]");
}

TEST_CASE("Terminals and repeats have their values") {
  const auto body = [](const std::string& text) {
    return first_body(read_syntax("g", "a = " + text));
  };
  CHECK(body("%d13.10").text == U"\r\n");
  CHECK(body("%x1F600").text == U"\U0001F600");
  CHECK(body("%x100000041").text != U"A");
  CHECK(body("%b10-11").max == 3U);
  CHECK(body("\"\u03B1\"-\"\u03C9\"").min == 0x3B1);
  CHECK(body("\"a\"").ignores_case);
  CHECK(body("%i\"a\"").ignores_case);
  CHECK_FALSE(body("%s\"a\"").ignores_case);
  CHECK_FALSE(body("'a'").ignores_case);
  CHECK(body("3b").max == 3U);
  CHECK_FALSE(body("3*b").max.has_value());
  CHECK(body("99999999999999999999999*b").min == std::numeric_limits<std::uint64_t>::max());
}

TEST_CASE("Each dialect is recorded with its place and its standard spelling") {
  const auto [text, dialect, offset, standard] =
      GENERATE(table<std::string, Dialect, unsigned, std::string>({
          {"\uFEFFa = b", Dialect::byte_order_mark, 0, ""},
          {"a\0=\0b\0"s, Dialect::utf16, 0, ""},
          {"a = b ; \xE9", Dialect::non_ascii_comment, 8, ""},
          {"a = b\n c = d", Dialect::indented_rule, 7, ""},
          {"a = b\n/ c", Dialect::unindented_continuation, 6, ""},
          {"a = b\n\n\n c", Dialect::blank_line_in_rule, 6, ""},
          {"a = b\n;\n c", Dialect::unindented_comment_in_rule, 6, ""},
          {"a = b | c", Dialect::bar, 6, "/"},
          {"a := b", Dialect::colon_equals, 2, "="},
          {"a ::= b", Dialect::colon_equals, 2, "="},
          {"a = b_c", Dialect::underscore, 4, ""},
          {"a = b\"c\"", Dialect::missing_space, 5, " "},
          {"a = 'b'", Dialect::single_quotes, 4, "%s\"b\""},
          {"a = '+'", Dialect::single_quotes, 4, "\"+\""},
          {"a = 'b\"'", Dialect::single_quotes, 4, "%x62.22"},
          {"a = \"a\"-\"z\"", Dialect::quoted_range, 4, "%x61-7A"},
          {"a = 1#b", Dialect::list, 4, ""},
      }));
  const SyntaxTree tree = read_syntax("g", text);
  CAPTURE(text);
  CHECK(tree.errors.empty());
  REQUIRE(tree.dialect_uses.size() == 1);
  CHECK(tree.dialect_uses[0].dialect == dialect);
  CHECK(tree.dialect_uses[0].span.begin == offset);
  CHECK(tree.dialect_uses[0].standard.value_or("") == standard);
}

TEST_CASE("A mistake gets one error, at its place, that names the cause") {
  const auto [text, offset, cause] = GENERATE(table<std::string, unsigned, std::string>({
      {"a = &b", 4, "APG's look-ahead"},
      {"a = *!b", 5, "negative look-ahead"},
      {"a = \\b", 4, "back references"},
      {"a = b %$", 6, "anchors"},
      {"a = \u201Cb\u201D", 4, "curly quotes"},
      {"a = \x93x\x94", 4, "curly quotes"},
      {"a = \"b\u201D", 4, "curly quote"},
      {"a\u00A0= b", 1, "no-break space"},
      {"\u00A0a = b", 0, "no-break space"},
      {"a = b* c", 5, "goes before its element"},
      {"a = b+", 5, "1*element"},
      {"a = b?", 5, "[ element ]"},
      {"a = 1* b", 4, "no space"},
      {"a = b // it's = c", 6, "\"//\" does not start a comment"},
      {"# a = b", 0, "\"#\" does not start a comment"},
      {"/*\n a = b\n*/", 0, "\"/*\" does not start a comment"},
      {"a = %\"r\"", 4, "%s\"...\""},
      {"a = \"b", 4, "string is not closed"},
      {"a = \"\\\"\"", 7, "no escapes"},
      {"a = \"\u00E9\"", 5, "%xE9"},
      {"a = <b", 4, "prose is not closed"},
      {"a = ( b\n c", 4, "\"(\" is not closed"},
      {"a = ( b ]", 8, "expected \")\" to close the \"(\" at 1:5"},
      {"a = b )", 6, "closes nothing"},
      {"a = ;", 2, "expected an element after \"=\""},
      {"a = b / / c", 8, "between \"/\" and \"/\""},
      {"a = b c = d", 8, "line of its own"},
      {"a = \"b\"\n =/ c", 9, "needs the rule's name"},
      {"a = %x4G", 7, "not a hexadecimal digit"},
      {"a = %x", 5, "expected a hexadecimal digit"},
      {"a = %x30-%x39", 9, "base once"},
      {"a = %x30..39", 8, "written with \"-\""},
      {"a = %x30-39.41", 11, "one range"},
      {"a = \"ab\"-\"z\"", 4, "one character"},
      {"<a> ::= <b>", 0, "no angle brackets"},
      {"a : b", 2, "expected \"=\" after \"a\""},
      {"1a = b", 0, "starts with a letter"},
  }));
  const SyntaxTree tree = read_syntax("g", text);
  CAPTURE(text);
  REQUIRE(tree.errors.size() == 1);
  CHECK(tree.errors[0].span.begin == offset);
  CHECK_THAT(tree.errors[0].message, testing::ContainsSubstring(cause));
}

TEST_CASE("Reading goes on after a broken rule, which keeps its name") {
  const SyntaxTree tree = read_syntax("g", "a = ( b\nb = \"x\nc = b\nd : c\n");
  std::string names;
  for (const Definition& definition : tree.definitions) {
    names += tree.source->text(definition.name);
    names += definition.body == no_id<ElementId> ? '!' : ' ';
  }
  CHECK(names == "a!b!c d!");
  CHECK(tree.errors.size() == 3);
}

TEST_CASE("Chosen lines of a source are read with their positions in it") {
  const auto source = std::make_shared<const Source>("d", "Text.\n> a = b\nPage 2\n>   / c");
  const SyntaxTree tree = read_blocks(source, std::array{Block{{8, 13}, {23, 28}}});
  CHECK(tree.errors.empty());
  CHECK(tree.dialect_uses.empty());
  CHECK(source->position(first_body(tree).marks.at(0).begin).line == 4);
}

TEST_CASE("Deep nesting and binary files are refused") {
  const auto nested = [](std::size_t depth) {
    return try_reading("a = " + std::string(depth, '(') + "b" + std::string(depth, ')'));
  };
  CHECK(nested(256)->errors.empty());
  CHECK(nested(257).error().kind == ErrorKind::limit);
  CHECK_THAT(nested(100'000).error().message(),
             testing::ContainsSubstring("256 levels of group nesting"));
  CHECK_THAT(try_reading("\177ELF\2\1\0\0\0"s).error().message(),
             testing::ContainsSubstring("binary file"));
}
