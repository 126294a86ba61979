// A grammar that is ready to parse with.
#pragma once

#include <abnf/graph/load_options.hpp>
#include <abnf/text/result.hpp>

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

namespace abnf {

/// Rules and the one among them that inputs must match. A grammar is immutable and cheap to copy,
/// and threads may share it.
class Grammar {
public:
  /// `path` is a grammar file, a document with a grammar in it, the name of a shipped grammar, an
  /// RFC in a folder of `options.libraries` such as `rfc9110`, or
  /// `-` for standard input. Fails when the start rule reaches a fault.
  [[nodiscard]] static Result<Grammar> load(const std::string& path,
                                            const LoadOptions& options = {});
  /// The same for a grammar in memory, which diagnostics call `<grammar>`.
  [[nodiscard]] static Result<Grammar> from_text(std::string_view text,
                                                 const LoadOptions& options = {});

  /// The same rules with another start rule. Case does not matter.
  [[nodiscard]] Result<Grammar> starting_at(std::string_view rule) const;
  /// Spelled as it was defined.
  [[nodiscard]] std::string_view start_rule() const;
  /// Where verdicts rest on a guess or on a partial grammar: the doubtful imports and broken
  /// pointers that the start rule reaches, and the includes that were not read.
  [[nodiscard]] std::vector<Diagnostic> warnings() const;

private:
  friend struct GrammarAccess;
  struct Data;

  explicit Grammar(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

  std::shared_ptr<const Data> data_;
};

} // namespace abnf
