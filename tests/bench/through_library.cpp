// What the commands cannot show: a tree that is not printed, and a parser before and after it has
// seen its inputs.
#include <abnf/abnf.hpp>
#include <abnf/text/failure.hpp>
#include <abnf/text/file.hpp>
#include <abnf/tools/support/case_file.hpp>

#include <algorithm>
#include <chrono>
#include <iostream>
#include <sstream>

namespace {

using namespace abnf;

/// Prints the bytes of the accepted cases, and the seconds of the first pass and of the best later
/// one.
int time_cases(const Grammar& grammar, const std::string& path) {
  constexpr int warm_passes = 20;
  std::vector<tools::Case> cases = tools::read_cases(path);
  std::erase_if(cases,
                [](const tools::Case& test) { return test.expect != tools::Verdict::accept; });
  Parser parser(value_or_throw(grammar.starting_at(cases.front().rule)));
  std::size_t bytes = 0;
  const auto pass = [&] {
    bytes = 0;
    const auto start = std::chrono::steady_clock::now();
    for (const tools::Case& test : cases) {
      value_or_throw(parser.check(test.input));
      bytes += test.input.size();
    }
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  };
  const double cold = pass();
  double warm = pass();
  for (int count = 1; count < warm_passes; ++count) {
    warm = std::min(warm, pass());
  }
  std::cout << bytes << ' ' << cold << ' ' << warm << '\n';
  return 0;
}

/// Prints the seconds of the best pass over the texts, which a NUL separates, and how many were
/// rejected.
int time_verdicts(const std::string& path, const std::string& rule, const std::string& file) {
  constexpr int passes = 30;
  LoadOptions load;
  load.start_rule = rule;
  ParseOptions options;
  options.explain = false;
  Parser parser(value_or_throw(Grammar::load(path, load)), options);
  std::istringstream content(read_file(file, Limits().max_memory));
  std::vector<std::string> texts;
  for (std::string text; std::getline(content, text, '\0');) {
    texts.push_back(text);
  }
  std::chrono::duration<double> best = std::chrono::hours(1);
  std::ptrdiff_t rejected = 0;
  for (int pass = 0; pass < passes; ++pass) {
    const auto start = std::chrono::steady_clock::now();
    rejected = std::ranges::count_if(texts, [&](const auto& text) { return !parser.check(text); });
    best = std::min<std::chrono::duration<double>>(best, std::chrono::steady_clock::now() - start);
  }
  std::cout << '[' << best.count() << ',' << rejected << "]\n";
  return 0;
}

} // namespace

int main(int argc, char** argv) {
  if (argc == 5 && std::string_view(argv[1]) == "verdicts") {
    return time_verdicts(argv[2], argv[3], argv[4]);
  }
  if (argc != 4) {
    std::cerr << "usage: through_library tree|cases GRAMMAR FILE, or verdicts GRAMMAR RULE FILE\n";
    return 2;
  }
  const Grammar grammar = value_or_throw(Grammar::load(argv[2]));
  if (std::string_view(argv[1]) == "cases") {
    return time_cases(grammar, argv[3]);
  }
  return Parser(grammar).parse(read_file(argv[3], Limits().max_memory)) ? 0 : 1;
}
