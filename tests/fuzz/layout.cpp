// The layout reader, and whatever a layout that it takes does to a program.
#include <abnf/match/grammar_access.hpp>
#include <abnf/text/failure.hpp>
#include <formatter/layout/composer.hpp>
#include <formatter/layout/filling.hpp>
#include <formatter/layout/layout_reader.hpp>
#include <tests/fuzz/target.hpp>

using namespace abnf;
using namespace abnf::testing;

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const Grammar grammar = value_or_throw(Grammar::from_text(R"(;@start file
;@token token
;@skip gap remark
file = *item
item = sum ";" / block
block = "{" *item "}"
sum = sum "+" term / term
term = name / list
list = "[" [ sum *( "," sum ) ] "]"
token = name / ";" / "{" / "}" / "+" / "[" / "]" / ","
name = 1*ALPHA
gap = SP / LF
remark = "#" *ALPHA LF / "<" *ALPHA ">"
)"));
  constexpr std::string_view text = "#a\n{a+b+[c,<x>[],d #y\n];\n\n{}{<z>e;#w\n}}f;";
  const std::string bytes(as_text(data, size));
  // An import would read whatever file the fuzzer names.
  if (bytes.find("import") != std::string::npos || bytes.find('\0') < 4) {
    return 0;
  }
  const auto& graph = GrammarAccess::graph(grammar);
  const auto layout = guarded<Layout>([&] { return read_layout({"l.layout", bytes, {}}, *graph); });
  if (layout) {
    ProgramReader reader(grammar, *layout, {});
    const ProgramText program = value_or_throw(reader.read(text, {}, ProgramReader::Need::tree));
    GapPlan plan = plan_gaps(*layout, program);
    // The grammar is not asked whether it allows a trailing separator.
    plan.list_ends.clear();
    fill_lists(plan, program, static_cast<std::size_t>(layout->indent), {layout->width}, true);
    const std::string result = compose(*layout, program, plan, reader, {layout->width}, false);
    require(static_cast<bool>(reader.read(result, {}, ProgramReader::Need::tokens)), result);
  }
  return 0;
}
