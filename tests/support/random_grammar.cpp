#include <tests/support/random_grammar.hpp>

#include <fmt/core.h>

namespace abnf::testing {
namespace {

// Each call that draws a random number is a statement of its own, because the order in which
// operands are evaluated differs between compilers.
class GrammarWriter {
public:
  GrammarWriter(Random& random, bool nesting)
      : random_(random), rule_count_(random.between(1, 5)), nesting_(nesting),
        may_count_(!nesting && random.one_in(4)) {}

  std::string grammar() {
    std::string text;
    for (std::size_t rule = 0; rule < rule_count_; ++rule) {
      text += fmt::format("r{} = {}", rule, nesting_ ? nesting_body() : expression(3));
      if (random_.one_in(2)) {
        text += " / " + terminal();
      }
      if (random_.one_in(6)) {
        text += fmt::format("\nr{} =/ {}", rule, ballast());
      }
      text += '\n';
    }
    return text;
  }

private:
  std::string reference() { return fmt::format("r{}", random_.below(rule_count_)); }

  std::string terminal() {
    if (random_.one_in(30)) {
      return "<prose>";
    }
    return random_.pick({R"("a")", R"("a")", R"("b")", R"("b")", R"("")", R"("ab")", R"("A")",
                         R"(%s"ba")", "%x61-62", "%x61.61"});
  }

  /// Makes its rule too big to inline.
  std::string ballast() {
    std::string text = R"("z")";
    for (int count = 0; count < 70; ++count) {
      text += random_.pick({R"( "yz")", R"( "zy")"});
    }
    return text;
  }

  std::string repeat() {
    // One to a grammar, since the trees of nested ones would be huge.
    if (may_count_ && random_.one_in(2)) {
      may_count_ = false;
      return random_.pick({"*301", "1*400", "2*1000", "301", "301*", "301*303"});
    }
    return random_.pick({"*", "*", "*", "1*", "1*", "*1", "*1", "2", "*2", "2*", "1*3", "0"});
  }

  std::string list(const char* separator, int depth) {
    std::string text = "(" + expression(depth);
    for (std::size_t more = random_.between(1, 2); more > 0; --more) {
      text += separator + expression(depth);
    }
    return text + ")";
  }

  std::string leaf() {
    if (!random_.one_in(2)) {
      return terminal();
    }
    return nesting_ && !random_.one_in(8) ? bracketed(reference()) : reference();
  }

  std::string expression(int depth) {
    switch (depth == 0 ? 0 : random_.below(7)) {
    case 0:
    case 1:
      return leaf();
    case 2:
    case 3:
      return list(" ", depth - 1);
    case 4:
      return list(" / ", depth - 1);
    default:
      const std::string bounds = repeat();
      return fmt::format("{}({})", bounds, expression(depth - 1));
    }
  }

  std::string bracketed(const std::string& inside) {
    const char* pair = random_.pick({"()", "()", "[]", "(]"});
    return fmt::format(R"(("{}" {} "{}"))", pair[0], inside, pair[1]);
  }

  std::string recursion() {
    const std::string callee = reference();
    switch (random_.below(8)) {
    case 0:
      return fmt::format(R"("-" {})", callee);
    case 1:
      return fmt::format(R"({} "+" {})", callee, leaf());
    case 2:
      return bracketed(fmt::format(R"([{0} *("," {0})])", callee));
    case 3:
      return bracketed(fmt::format("{}{}", repeat(), callee));
    case 4:
      return fmt::format(R"("?" {} [":" {}])", callee, reference());
    case 5:
      return fmt::format(R"(*"_" {} *"_")", bracketed(callee));
    case 6:
      return bracketed(fmt::format("{} {}", expression(1), callee));
    default:
      return bracketed(callee);
    }
  }

  std::string nesting_body() {
    std::string text = recursion();
    if (random_.one_in(2)) {
      text += " / " + recursion();
    }
    return text + " / " + expression(1);
  }

  Random& random_;
  std::size_t rule_count_;
  bool nesting_;
  bool may_count_;
};

} // namespace

std::string random_grammar(Random& random) {
  return GrammarWriter(random, false).grammar();
}

std::string random_nesting_grammar(Random& random) {
  return GrammarWriter(random, true).grammar();
}

std::string random_counting_grammar(Random& random) {
  const char* before = random.pick({"", "", R"(["a"] )", R"("b" )"});
  const char* bounds = random.pick({"301", "301*", "*301", "2*302", "301*304"});
  const char* body = random.pick({"r1", "r1", "[r1]", R"((r1 / "b"))", R"((r1 ["b"]))"});
  const char* after = random.pick({"", "", R"( "a")", " r1", R"( *"b")"});
  const char* item = random.pick({R"("a")", "%x61-62", R"("a" / "")", R"("" / "a")",
                                  R"x("a" / "(" r1 ")")x", R"("a" / "ab")", R"("a" / "a")"});
  return fmt::format("r0 = {}{}{}{}\nr1 = {}\n", before, bounds, body, after, item);
}

} // namespace abnf::testing
