// The formatter's round trip. The first byte picks the language.
#include <abnf/formatter.hpp>
#include <abnf/text/failure.hpp>
#include <tests/fuzz/target.hpp>

#include <array>
#include <map>

using namespace abnf;
using namespace abnf::testing;

namespace {

Result<std::string> format(char language, std::string_view text) {
  const auto formatter = [](const char* name) {
    return value_or_throw(Formatter::create(value_or_throw(Grammar::load(name))));
  };
  static std::array formatters{formatter("leo"), formatter("aleo"), formatter("beo"),
                               formatter("json")};
  const std::size_t index = std::string_view("LABJ").find(language);
  return index < formatters.size() ? formatters[index].format(text) : format_abnf(text);
}

} // namespace

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view text = as_text(data, size);
  // An Aleo comment that ends in a backslash and a CR would go on if the CR became a line feed.
  if (text.empty() ||
      (text.find('\\') != std::string_view::npos && text.find('\r') != std::string_view::npos)) {
    return 0;
  }
  const Result<std::string> once = format(text.front(), text.substr(1));
  if (!once) {
    const std::string& message = once.error().message();
    require(!message.starts_with("formatting would") && !message.starts_with("the formatted text"),
            render(once.error()));
    return 0;
  }
  const Result<std::string> twice = format(text.front(), *once);
  require(twice && *twice == *once,
          "a second pass changed:\n" + *once + "to:\n" + (twice ? *twice : ""));
  return 0;
}
