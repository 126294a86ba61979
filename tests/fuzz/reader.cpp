// The ABNF reader, and all that is done with a grammar before any input.
#include <abnf/abnf.hpp>
#include <abnf/diagrams.hpp>
#include <abnf/lint/lint.hpp>
#include <tests/fuzz/target.hpp>

using namespace abnf;
using namespace abnf::testing;

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view text = as_text(data, size);
  LintOptions options;
  options.load.kind = FileKind::grammar;
  options.limits.timeout = std::chrono::milliseconds(200);
  // The search for ambiguity takes most of the time, so only a few inputs get it.
  if (size % 16 != 0) {
    options.disable = {"ambiguous"};
  }
  // An import would read whatever file the fuzzer names.
  if (text.find("@import") != std::string_view::npos || text.find('\0') < 4) {
    return 0;
  }
  for (const Finding& finding : [&] {
         Result<std::vector<Finding>> findings = lint_text(text, options);
         return findings ? *std::move(findings) : std::vector<Finding>();
       }()) {
    require(render(finding.diagnostic).find('\x1B') == std::string::npos,
            "a finding has an escape in it");
  }
  const Result<Grammar> grammar = Grammar::from_text(text, options.load);
  if (!grammar) {
    require(!render(grammar.error()).empty(), "an error has no message");
    return 0;
  }
  static_cast<void>(diagram_page(*grammar, {{}, options.limits}));
  if (Result<Generator> generator = Generator::create(*grammar, {size, 40, options.limits})) {
    if (const Result<std::string> match = generator->match()) {
      ParseOptions parse;
      parse.limits = options.limits;
      const Result<Tree> tree = Parser(*grammar, parse).parse(*match);
      require(tree || tree.error().kind == ErrorKind::limit, "a generated text has no tree");
    }
  }
  return 0;
}
