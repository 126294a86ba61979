// Inputs matched against a grammar.
#pragma once

#include <abnf/grammar.hpp>
#include <abnf/text/encoding.hpp>
#include <abnf/text/limits.hpp>
#include <abnf/text/result.hpp>
#include <abnf/tree/tree.hpp>

#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace abnf {

struct ParseOptions {
  Encoding encoding = Encoding::automatic;
  /// The rules that become nodes, beside the root. Empty for all.
  std::vector<std::string> keep;
  /// An input with several derivations is an error of kind `ambiguous`.
  bool reject_ambiguity = false;
  /// Accepts an input that matches but for a byte-order mark, UTF-16, its line ends or its last
  /// newline. Offsets still count bytes of the input as it was given.
  bool forgive = false;
  Limits limits;
};

/// A parser gets faster as it works, so reuse it from input to input. It serves one thread at a
/// time. A fault in its options is the error of every input. `name` stands in diagnostics.
class Parser {
public:
  explicit Parser(Grammar grammar, const ParseOptions& options = {});
  Parser(Parser&&) noexcept;
  Parser& operator=(Parser&&) noexcept;
  ~Parser();

  /// The tree has its own copy of `text`.
  [[nodiscard]] Result<Tree> parse(std::string_view text, std::string_view name = "<input>");
  /// The verdict alone, which is much faster.
  [[nodiscard]] Result<void> check(std::string_view text, std::string_view name = "<input>");

  /// Checks an input that comes in pieces, which may be cut anywhere. The pieces are not kept,
  /// unless `forgive` or `reject_ambiguity` is set. False when more cannot change the verdict.
  bool feed(std::string_view piece);
  /// The verdict on the pieces fed since the last `finish`, `parse` or `check`.
  [[nodiscard]] Result<void> finish(std::string_view name = "<input>");

private:
  struct State;
  std::unique_ptr<State> state_;
};

} // namespace abnf
