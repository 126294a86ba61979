// Grammars inside documents. The first byte picks the kind.
#include <abnf/formatter.hpp>
#include <tests/fuzz/target.hpp>

using namespace abnf;
using namespace abnf::testing;

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view text = as_text(data, size);
  const char* name = text.starts_with('<') ? "d.xml" : text.starts_with('#') ? "d.md" : "d.txt";
  const Result<std::string> grammar = extract_abnf(text, {}, name);
  if (grammar) {
    require(static_cast<bool>(format_abnf(*grammar)), "an extracted grammar does not read");
  } else {
    require(!grammar.error().message().starts_with("formatting would change"),
            render(grammar.error()));
  }
  return 0;
}
