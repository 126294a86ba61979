// Grammars inside documents. The first byte picks the kind.
#include <abnf/formatter.hpp>
#include <tests/fuzz/target.hpp>

using namespace abnf;
using namespace abnf::testing;

namespace {

const char* name_for(std::string_view text) {
  switch (text.empty() ? ' ' : text.front()) {
  case '<':
    return "d.xml";
  case '#':
  case '-':
    return "d.md";
  case 'H':
    return "d.html";
  case 'B':
    return "d.bs";
  case '.':
    return "d.rst";
  default:
    return "d.txt";
  }
}

} // namespace

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view text = as_text(data, size);
  const Result<std::string> grammar = extract_abnf(text, {}, name_for(text));
  if (grammar) {
    require(static_cast<bool>(format_abnf(*grammar)), "an extracted grammar does not read");
  } else {
    require(!grammar.error().message().starts_with("formatting would change"),
            render(grammar.error()));
  }
  return 0;
}
