#include <tests/support/random_grammar.hpp>

#include <fmt/core.h>

#include <array>
#include <span>

namespace abnf::testing {
namespace {

/// What the rules of a random grammar are made of.
struct Material {
  /// Before the number in a rule's name.
  char letter;
  std::span<const char* const> terminals;
  std::size_t max_rules;
  bool has_large_repeats;
};

constexpr std::array letter_terminals = {R"("a")",  R"("a")", R"("b")",    R"("b")",  R"("")",
                                         R"("ab")", R"("A")", R"(%s"ba")", "%x61-62", "%x61.61"};
constexpr std::array lexical_terminals = {R"("a")",  R"("b")", R"("-")", R"("-")",
                                          R"("<")",  R"("")",  R"("1")", R"(" ")",
                                          "%x3C-3D", "%xE9",   "%xA7"};
constexpr std::array syntactic_terminals = {
    "name",   "name",   "number", "number",  "mark",   "quoted",    "x0",    R"("-")",
    R"("-")", R"("<")", R"("=")", R"("<=")", R"("a")", R"(%s"ab")", R"("")", "%x61-62"};

constexpr Material one_level{'r', letter_terminals, 5, true};
constexpr Material lexical_level{'x', lexical_terminals, 2, false};
constexpr Material syntactic_level{'r', syntactic_terminals, 3, false};

// Each call that draws a random number is a statement of its own, because the order in which
// operands are evaluated differs between compilers.
class GrammarWriter {
public:
  GrammarWriter(Random& random, Material material, bool nesting)
      : random_(random), material_(material), rule_count_(random.between(1, material.max_rules)),
        nesting_(nesting), may_count_(material.has_large_repeats && !nesting && random.one_in(4)) {}

  std::string grammar() {
    std::string text;
    for (std::size_t rule = 0; rule < rule_count_; ++rule) {
      text += fmt::format("{} = {}", name(rule), nesting_ ? nesting_body() : expression(3));
      if (random_.one_in(2)) {
        text += " / " + terminal();
      }
      if (random_.one_in(6)) {
        text += fmt::format("\n{} =/ {}", name(rule), ballast());
      }
      text += '\n';
    }
    return text;
  }

private:
  [[nodiscard]] std::string name(std::size_t rule) const {
    return fmt::format("{}{}", material_.letter, rule);
  }

  std::string reference() { return name(random_.below(rule_count_)); }

  std::string terminal() {
    if (random_.one_in(30)) {
      return "<prose>";
    }
    return random_.pick(material_.terminals);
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
  Material material_;
  std::size_t rule_count_;
  bool nesting_;
  bool may_count_;
};

/// A line for each rule, which has the one definition that is drawn for it.
std::string pick_definitions(
    std::initializer_list<std::pair<const char*, std::initializer_list<const char*>>> rules,
    Random& random) {
  std::string text;
  for (const auto& [name, definitions] : rules) {
    text += fmt::format("{} = {}\n", name, random.pick(definitions));
  }
  return text;
}

} // namespace

std::string random_grammar(Random& random) {
  return GrammarWriter(random, one_level, false).grammar();
}

std::string random_nesting_grammar(Random& random) {
  return GrammarWriter(random, one_level, true).grammar();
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

std::string random_two_level_grammar(Random& random) {
  std::string text = pick_definitions(
      {
          {"s", {"r0", "*r0", "*(r0 / name / number)", R"(*(r0 / name / "-" / "<" / "="))"}},
          {"token", {"name / number / mark / quoted / x0"}},
          {"name",
           {"1*letter", R"(letter *(letter / "1" / "_"))", R"(1*letter *("-" 1*letter))",
            "1*2letter"}},
          {"letter", {"%x61-62", R"("a" / "b" / %xE9)"}},
          {"number", {R"(1*"1")", R"(["-"] 1*"1")", R"(1*"1" ["a"])"}},
          {"mark",
           {R"("-" / "<" / "=")", R"(1*2("-" / "<" / "=") / %xA7)", R"("-" / "<" ["="] / "#")"}},
          {"quoted", {R"("'" *(letter / SP / "#") "'")", R"("<" *(letter / quoted) ">")"}},
          {"keyword", {R"("a")", R"(%s"ab" / "b")", R"("a" *letter)"}},
          {"space", {"SP / LF", "1*(SP / LF)", "*SP"}},
          {"comment",
           {R"("#" *%x20-FF LF)", R"("--" *%x20-FF LF)", R"("<-" *(letter / comment) "->")", "x0"}},
      },
      random);
  text += GrammarWriter(random, syntactic_level, false).grammar();
  text += GrammarWriter(random, lexical_level, false).grammar();
  text += ";@token token\n";
  text += random.pick({"", ";@skip space\n", ";@skip space comment\n", ";@skip space comment\n"});
  return text + random.pick({"", ";@exclude name keyword\n", ";@exclude x0 name number\n"});
}

std::string random_chain_grammar(Random& random) {
  return pick_definitions(
             {
                 {"s",
                  {R"(*(word / "-" / "="))", R"(*(word / "-") ["=" *token])",
                   R"(3(word "-") *(chain / "-" / "="))", R"(*(word / "-" / "=" / ended))"}},
                 {"token", {R"(word / "-" / "=" / chain / ended)"}},
                 {"word", {"1*letter", "1*3letter"}},
                 {"letter", {"%x61-62 / %xE9"}},
                 {"chain",
                  {R"(word 1*("-" word))", R"(word 1*("-" word "-" word))",
                   R"(word "-" [chain] word)"}},
                 {"ended", {R"("b" *(letter / "-") "=")", R"("-bb" *(letter / "-") "=")"}},
                 {"comment", {R"("#" LF)", R"("-bb-" *%x20-FF LF)"}},
             },
             random) +
         ";@token token\n;@skip SP comment\n";
}

} // namespace abnf::testing
