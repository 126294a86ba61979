#include <abnf/syntax/dialect.hpp>

#include <abnf/syntax/syntax_tree.hpp>

#include <fmt/core.h>

#include <string_view>

namespace abnf {
namespace {

struct Wording {
  std::string_view cause;
  /// Empty where the standard spelling says it all.
  std::string_view advice;
};

Wording wording_of(Dialect dialect) {
  switch (dialect) {
  case Dialect::byte_order_mark:
    return {"a byte-order mark", "save the file as ASCII"};
  case Dialect::utf16:
    return {"UTF-16", "save the file as ASCII"};
  case Dialect::non_ascii_comment:
    return {"this character in a comment", "use printable ASCII"};
  case Dialect::indented_rule:
    return {"a rule indented deeper than the others", "start all rules in the same column"};
  case Dialect::unindented_continuation:
    return {"an unindented continuation line", "indent it"};
  case Dialect::blank_line_in_rule:
    return {"a blank line inside a rule", "remove it"};
  case Dialect::unindented_comment_in_rule:
    return {"an unindented comment inside a rule", "indent it"};
  case Dialect::bar:
    return {"\"|\" between alternatives", {}};
  case Dialect::colon_equals:
    return {"\":\" before \"=\"", {}};
  case Dialect::underscore:
    return {"\"_\" in a name", "use letters, digits and \"-\""};
  case Dialect::missing_space:
    return {"an element with no space before it", "add one"};
  case Dialect::doubled_quote:
    return {"a string with no space after another",
            "add one, or if a double quote is meant, write DQUOTE or %x22"};
  case Dialect::single_quotes:
    return {"a string in single quotes", {}};
  case Dialect::quoted_range:
    return {"a range of quoted characters", {}};
  case Dialect::loose_prose:
    return {"prose over several lines, or with \">\" in it,",
            "keep it on one line, or in a comment"};
  case Dialect::wrapped_comment:
    return {"a comment that goes on without \";\"", "start this line with one"};
  case Dialect::comment_as_body:
    return {"a rule whose body is only a comment", "write those words as <prose>"};
  case Dialect::words_as_body:
    return {"a rule whose body is plain words", "write them as <prose>"};
  case Dialect::list:
    break;
  }
  return {"HTTP's \"#\" list", "spell it out, as in item *( OWS \",\" OWS item )"};
}

} // namespace

std::string describe(const DialectUse& use) {
  const Wording wording = wording_of(use.dialect);
  return wording.advice.empty() && use.standard
             ? fmt::format("{} is not standard ABNF; write {}", wording.cause, *use.standard)
             : fmt::format("{} is not standard ABNF; {}", wording.cause, wording.advice);
}

} // namespace abnf
