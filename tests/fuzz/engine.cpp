// The engine against the naive readers. The first line is the text, and the rest the grammar.
#include <abnf/text/failure.hpp>
#include <tests/fuzz/target.hpp>
#include <tests/support/cross_check.hpp>

#include <algorithm>

using namespace abnf;
using namespace abnf::testing;

namespace {

/// The naive readers know no directives, take each iteration in turn, and try every derivation.
bool suits_naive_readers(std::string_view text, std::string_view rules) {
  constexpr std::size_t max_text_size = 10;
  const auto is_ascii = [](char byte) { return byte == '\n' || (byte >= ' ' && byte <= '~'); };
  if (text.size() > max_text_size || !std::ranges::all_of(text, is_ascii) ||
      !std::ranges::all_of(rules, is_ascii) || rules.find('@') != std::string_view::npos) {
    return false;
  }
  const Result<TestGrammar> grammar = guarded<TestGrammar>([&] { return TestGrammar(rules); });
  if (!grammar) {
    return false;
  }
  constexpr double max_required_iterations = 30;
  double required = 1;
  for (const Expr& expr : grammar->graph->exprs) {
    const bool is_wide =
        expr.kind == ExprKind::range
            ? expr.max > 0xFF
            : std::ranges::any_of(expr.text, [](char32_t value) { return value > 0xFF; });
    if (is_wide) {
      return false;
    }
    required *= expr.kind == ExprKind::repetition
                    ? static_cast<double>(std::max<std::uint64_t>(expr.min, 1))
                    : 1;
  }
  return required <= max_required_iterations;
}

} // namespace

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view input = as_text(data, size);
  const std::size_t end = input.find('\n');
  if (end == std::string_view::npos ||
      !suits_naive_readers(input.substr(0, end), input.substr(end + 1))) {
    return 0;
  }
  Random random(static_cast<std::uint32_t>(size));
  Tally tally;
  const std::string disagreement = CrossCheck(std::string(input.substr(end + 1)), random, tally)
                                       .disagreement(std::string(input.substr(0, end)));
  require(disagreement.empty(), disagreement);
  return 0;
}
