// Grammar files as people publish them.
#include <abnf/abnf.hpp>
#include <abnf/graph/loader.hpp>
#include <abnf/syntax/reader.hpp>
#include <tests/support/catch.hpp>
#include <tests/support/shared_data.hpp>
#include <tests/support/suites.hpp>

#include <algorithm>
#include <map>

using namespace abnf;

namespace {

/// Empty when there is none.
std::string first_syntax_error(const std::filesystem::path& file, bool strict) {
  LoadOptions options;
  options.strict = strict;
  options.kind = FileKind::grammar;
  const RuleGraph graph = load_rule_graph(file.string(), options);
  const auto fault = std::ranges::find(graph.faults, FaultKind::syntax, &Fault::kind);
  return fault == graph.faults.end() ? "" : fault->diagnostic.message;
}

} // namespace

TEST_CASE("Every standard grammar reads strictly", "[shared]") {
  const auto shared = testing::find_shared_data();
  if (!shared) {
    return;
  }
  for (const std::string& file : testing::wild_files(*shared, "standard")) {
    CAPTURE(file);
    CHECK_THAT(first_syntax_error(*shared / "wild" / file, true), testing::Equals(""));
  }
}

TEST_CASE("Every other grammar reads, or is told the cause", "[shared]") {
  const auto shared = testing::find_shared_data();
  if (!shared) {
    return;
  }
  // Model-labelled: the first thing in each file that is in no dialect that the reader takes.
  const std::map<std::string, std::string> causes{
      {"A4-Tacks-cdecl-to-rsdecl/grammar.abnf", "negative look-ahead"},
      {"AndyA-abnfgen/c_syntax.abnf", "no braces"},
      {"AndyA-abnfgen/email.abnf", "no braces"},
      {"AndyA-abnfgen/english.abnf", "no braces"},
      {"AndyA-abnfgen/json.abnf", "no braces"},
      {"AndyA-abnfgen/tap.abnf", "no braces"},
      {"AndyA-abnfgen/xml.abnf", "no braces"},
      {"ToruNiina-jitome/syntax.abnf", "no \"?\""},
      {"donaldh-perl6-YANG-Parser/yang.abnf", "prose is not closed"},
      {"flintlang-flint/grammar_ide.abnf", "\"//\" does not start a comment"},
      {"ietf-tools-bap/rfc2616.txt.disabled", "prose is not closed"},
      {"jmespath-community-jmespath.spec/GRAMMAR.ABNF", "only printable ASCII"},
      {"katef-kgt/irc.abnf", "needs the rule's name"},
      {"ldthomas-apg-7.0/config-file.bnf", "APG's anchors"},
      {"ldthomas-apg-7.0/sip-0.bnf", "APG's look-ahead"},
      {"ldthomas-apg-js-examples/anbncn.bnf", "APG's look-ahead"},
      {"ldthomas-apg-js-examples/boundaries-grammar.bnf", "APG's look-behind"},
      {"ldthomas-apg-js-examples/c-comment.bnf", "negative look-ahead"},
      {"ldthomas-apg-js-examples/grammar.bnf", "negative look-ahead"},
      {"ldthomas-apg-js-examples/parent-mode-grammar.bnf", "back references"},
      {"nygge-abnfc/rfc2616.abnf", "prose ends at its first"},
      {"virtualgrub39-mml2midi/syntax.abnf", "\"#\" does not start a comment"},
      {"zetah11-cobble/grammar.abnf", "no regular expressions"},
  };
  for (const std::string& file : testing::wild_files(*shared, "dialect")) {
    CAPTURE(file);
    const std::string error = first_syntax_error(*shared / "wild" / file, false);
    if (causes.contains(file)) {
      CHECK_THAT(error, testing::ContainsSubstring(causes.at(file)));
    } else {
      CHECK_THAT(error, testing::Equals(""));
    }
  }
}

TEST_CASE("The shipped grammar of ABNF agrees with the strict reader", "[shared]") {
  const auto shared = testing::find_shared_data();
  if (!shared) {
    return;
  }
  Parser parser(*Grammar::load("abnf"));
  for (const char* kind : {"standard", "dialect"}) {
    for (const std::string& file : testing::wild_files(*shared, kind)) {
      CAPTURE(file);
      const std::filesystem::path path = *shared / "wild" / file;
      const SyntaxTree tree = read_syntax(file, testing::file_content(path));
      CHECK(static_cast<bool>(parser.check(testing::file_content(path))) ==
            (tree.errors.empty() && tree.dialect_uses.empty()));
    }
  }
}
