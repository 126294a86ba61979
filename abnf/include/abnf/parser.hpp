// Inputs matched against a grammar.
#pragma once

#include <abnf/grammar.hpp>
#include <abnf/text/encoding.hpp>
#include <abnf/text/limits.hpp>
#include <abnf/text/prefix.hpp>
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
  /// When false, a mismatch has an offset (with tokens, that of the token) and nothing more. That
  /// is much faster where many inputs fail, and `feed` then keeps nothing.
  bool explain = true;
  /// When false, a mismatch comes without the notes that take a search: a repair, the bracket that
  /// is open, another start rule. They cost about a millisecond, and a few more passes over the
  /// text.
  bool advise = true;
};

/// A parser owns only its caches: the tables are the grammar's. It gets faster as it works, so
/// reuse it from input to input. It serves one thread at a time. A fault in its options is the
/// error of every input. `name` stands in diagnostics.
class Parser {
public:
  explicit Parser(Grammar grammar, const ParseOptions& options = {});
  Parser(Parser&&) noexcept;
  Parser& operator=(Parser&&) noexcept;
  ~Parser();

  /// The fault in its options, if there is one.
  [[nodiscard]] Result<void> status() const;

  /// The tree has its own copy of `text`.
  [[nodiscard]] Result<Tree> parse(std::string_view text, std::string_view name = "<input>");
  /// The same without a copy: `text` has to outlive the tree and stay as it is.
  [[nodiscard]] Result<Tree> parse_borrowed(std::string_view text,
                                            std::string_view name = "<input>");
  /// The verdict alone, which is much faster.
  [[nodiscard]] Result<void> check(std::string_view text, std::string_view name = "<input>");
  /// The longest start of `text` that matches, reading no further than a match could reach. It is a
  /// mismatch when none does and none could with more bytes. With tokens, a prefix ends with its
  /// last token. `forgive` and `reject_ambiguity` do not apply.
  [[nodiscard]] Result<Prefix> match_prefix(std::string_view text,
                                            std::string_view name = "<input>");

  /// Checks an input that comes in pieces, which may be cut anywhere. The pieces are not kept,
  /// unless `forgive` or `reject_ambiguity` is set. False when more cannot change the verdict; what
  /// is fed after that only fills in the error's excerpt and advice.
  bool feed(std::string_view piece);
  /// The verdict on the pieces fed since the last call of any other member but `status`.
  [[nodiscard]] Result<void> finish(std::string_view name = "<input>");

  /// For the inputs from now on. It drops the pieces that have been fed.
  void set_limits(const Limits& limits);

private:
  struct State;
  std::unique_ptr<State> state_;
};

} // namespace abnf
