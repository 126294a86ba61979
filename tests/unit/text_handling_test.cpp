// Files, charsets, positions and the rendering of diagnostics.
#include <abnf/text/decoding.hpp>
#include <abnf/text/excerpt.hpp>
#include <abnf/text/failure.hpp>
#include <abnf/text/file.hpp>
#include <abnf/text/source.hpp>
#include <abnf/text/unicode.hpp>
#include <tests/support/catch.hpp>
#include <tests/support/shared_data.hpp>

#include <array>
#include <random>

using namespace abnf;
using namespace std::string_literals;

namespace {

Error error_of_reading(const std::filesystem::path& path, std::uint64_t max_size) {
  return guarded<std::string>([&] { return read_file(path.string(), max_size); }).error();
}

std::string rendered(std::string_view text, std::size_t begin, std::size_t end) {
  return render(diagnose_at(Severity::error, "f", text, begin, end, "m"));
}

} // namespace

TEST_CASE("UTF-8 is decoded as it is encoded, and ill-formed bytes are told from cut ones") {
  for (const char32_t value :
       {U'\0', U'\x7F', U'\x80', U'\u07FF', U'\u0800', U'\uFFFF', U'\U00010000', max_code_point}) {
    std::string bytes;
    append_utf8(bytes, value);
    CHECK(decode_utf8(bytes).value == value);
    CHECK(decode_utf8(bytes).length == bytes.size());
  }
  for (const char* bytes :
       {"\x80", "\xC0\x80", "\xE0\x9F", "\xED\xA0", "\xF0\x8F", "\xF4\x90", "\xC3("}) {
    CHECK(decode_utf8(bytes).status == Decoded::Status::invalid);
  }
  CHECK(decode_utf8("\xE2\x82").status == Decoded::Status::truncated);
}

TEST_CASE("Quoted text shows everything that a terminal would hide or obey") {
  CHECK(quote_text("a\"\\\t\n\x1B\xFF\u0085\u202E\u00A0\u00E9") ==
        R"("a\"\\\t\n\x1B\xFF\u{0085}\u{202E}\u{00A0}é")");
}

TEST_CASE("Charsets are recognised") {
  const auto [bytes, charset, has_mark] = GENERATE(table<std::string, Charset, bool>({
      {"a\xC3\xA9", Charset::utf8, false},
      {"\xEF\xBB\xBF"
       "a\xC3\xA9",
       Charset::utf8, true},
      {"a\xE9", Charset::latin1, false},
      {"\xFF\xFE"
       "a\0\xE9\0"s,
       Charset::utf16_le, true},
      {"\xFE\xFF\0a\0\xE9"s, Charset::utf16_be, true},
      {"a\0\xE9\0"s, Charset::utf16_le, false},
      {"\0a\0\xE9"s, Charset::utf16_be, false},
  }));
  const DecodedText decoded = decode_text(bytes);
  CHECK(decoded.text == "a\u00E9");
  CHECK(decoded.format == TextFormat{charset, has_mark});
  CHECK(decode_text("\xFE\xFF\xD8\x3D\xDE\x00"s).text == "\U0001F600");
}

TEST_CASE("Any bytes survive decoding and encoding") {
  const std::array pieces{"\0"s,           "a"s,        "a\0"s,      "\xFF\xFE"s, "\xFE\xFF"s,
                          "\xEF\xBB\xBF"s, "\xD8\xD8"s, "\xDC\xDC"s, "\xC3\xA9"s};
  std::mt19937 random(1);
  for (int round = 0; round < 3000; ++round) {
    std::string bytes;
    for (auto count = random() % 6; count > 0; --count) {
      bytes += pieces[random() % pieces.size()];
    }
    const DecodedText decoded = decode_text(bytes);
    REQUIRE(encode_text(decoded.text, decoded.format) == bytes);
  }
}

TEST_CASE("Positions count characters and every kind of line end") {
  const std::string text = "a\r\nb\rc\n\u00E9\u00E9x";
  CHECK(position_at(text, 11).line == 4);
  CHECK(position_at(text, 11).column == 3);
  CHECK(position_at(text, 2).line == 1);

  const std::string long_text = text + std::string(600, 'y') + text;
  const Source source("f", long_text);
  for (std::uint32_t offset = 0; offset < long_text.size();
       offset += decode_utf8(long_text.substr(offset)).length) {
    REQUIRE(source.position(offset).line == position_at(long_text, offset).line);
    REQUIRE(source.position(offset).column == position_at(long_text, offset).column);
  }
}

TEST_CASE("The caret stands under its text after tabs, escapes and wide characters") {
  CHECK(rendered("\t\x1B\u6F22 bad x\nnext", 6, 9) == "f:1:5: error: m\n"
                                                      "    1 |         \\x1B\u6F22 bad x\n"
                                                      "      |                ^~~\n");
  CHECK(rendered("ab", 2, 2) == "f:1:3: error: m\n    1 | ab\n      |   ^\n");
}

TEST_CASE("A long line is cut to a window around the place") {
  const std::string line = std::string(5000, 'a') + "X" + std::string(5000, 'b');
  const Excerpt excerpt = excerpt_at(line, 5000, 5001);
  CHECK(excerpt.text == "..." + std::string(60, 'a') + "X" + std::string(59, 'b') + "...");
  CHECK(excerpt.begin == 63);
  CHECK(excerpt.end == 64);
}

TEST_CASE("A diagnostic may lack a place, and only colour adds control characters") {
  CHECK(render(make_error(ErrorKind::file, "a\nb", "\x1B[2J")) == "\\x1B[2J: error: a\\nb\n");
  CHECK(render(make_error(ErrorKind::usage, "m")) == "error: m\n");
  CHECK_THAT(render(make_error(ErrorKind::usage, "m"), Color::always),
             testing::ContainsSubstring("\x1B[31m"));
}

TEST_CASE("A file that cannot be read is named with the cause") {
  const std::filesystem::path root = testing::project_root();
  CHECK(render(error_of_reading(root, 100)) ==
        root.string() + ": error: cannot read the file: it is a folder\n");
  CHECK_THAT(error_of_reading(root / "absent", 100).message(),
             testing::ContainsSubstring("No such file"));
  CHECK(error_of_reading(root / "CMakeLists.txt", 10).kind == ErrorKind::limit);
}
