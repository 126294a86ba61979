// Test texts from a grammar. The parser has confirmed each one.
#pragma once

#include <abnf/grammar.hpp>
#include <abnf/text/limits.hpp>

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace abnf {

struct GenerateOptions {
  /// One seed gives the same texts on every platform.
  std::uint64_t seed = 0;
  /// In bytes. By default 4096, or four times the shortest text if that is more.
  std::optional<std::uint64_t> max_size;
  Limits limits;
};

struct Cover {
  std::vector<std::string> texts;
  /// A note for each rule, alternative or repeat count that none of them takes.
  std::vector<Diagnostic> out_of_reach;
};

/// Serves one thread at a time.
class Generator {
public:
  /// Fails when the start rule has no text within the size.
  [[nodiscard]] static Result<Generator> create(const Grammar& grammar,
                                                const GenerateOptions& options = {});
  Generator(Generator&&) noexcept;
  Generator& operator=(Generator&&) noexcept;
  ~Generator();

  /// The next random text that matches.
  [[nodiscard]] Result<std::string> match();
  /// The next text that does not match, but is one small edit away from one that does.
  [[nodiscard]] Result<std::string> near_miss();
  /// A small set of texts that takes every alternative, option and repeat bound.
  [[nodiscard]] Result<Cover> cover();

private:
  struct State;
  explicit Generator(std::unique_ptr<State> state);

  std::unique_ptr<State> state_;
};

} // namespace abnf
