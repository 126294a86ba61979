// The encoding of inputs that are not UTF-8, in case files.
#include <abnf/tools/support/base64.hpp>
#include <tests/support/catch.hpp>

using namespace abnf::tools;
using namespace std::literals;

TEST_CASE("base64 has its usual digits and padding", "[base64]") {
  const auto [bytes, text] = GENERATE(table<std::string, std::string>({
      {"", ""},
      {"a", "YQ=="},
      {"ab", "YWI="},
      {"abn", "YWJu"},
      {"abnf", "YWJuZg=="},
      {"\0\0\0"s, "AAAA"},
      {"\xFB\xFF\xBF\xD3\xDF", "+/+/098="},
  }));
  CHECK(to_base64(bytes) == text);
  CHECK(from_base64(text) == bytes);
}

TEST_CASE("every byte comes back from base64, wherever it stands", "[base64]") {
  std::string bytes;
  for (int count = 0; count < 3 * 256; ++count) {
    bytes += static_cast<char>(count);
    REQUIRE(from_base64(to_base64(bytes)) == bytes);
  }
}

TEST_CASE("base64 may have any padding and spare bits, but nothing else", "[base64]") {
  for (const char* text : {"YQ", "YQ=", "YQ=====", "YR=="}) {
    CAPTURE(text);
    CHECK(from_base64(text) == "a");
  }
  CHECK(from_base64("==") == "");
  for (const char* text : {"Y", "Y===", "YWJuZ", "YQ==YQ==", "=YQ", "YQ\n", "Y Q", "-_", "Yé"}) {
    CAPTURE(text);
    CHECK_FALSE(from_base64(text).has_value());
  }
}
