// What the commands cannot show: a tree that is not printed, and a parser before and after it has
// seen its inputs.
#include <abnf/abnf.hpp>
#include <abnf/text/failure.hpp>
#include <abnf/text/file.hpp>
#include <abnf/tools/support/case_file.hpp>

#include <chrono>
#include <iostream>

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

} // namespace

int main(int argc, char** argv) {
  if (argc != 4) {
    std::cerr << "usage: through_library tree|cases GRAMMAR FILE\n";
    return 2;
  }
  const Grammar grammar = value_or_throw(Grammar::load(argv[2]));
  if (std::string_view(argv[1]) == "cases") {
    return time_cases(grammar, argv[3]);
  }
  return Parser(grammar).parse(read_file(argv[3], Limits().max_memory)) ? 0 : 1;
}
