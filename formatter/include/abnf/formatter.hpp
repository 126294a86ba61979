// One canonical form for ABNF, and for any language that has a grammar and a layout.
//
// These take a file's bytes and keep its byte-order mark and its charset. A text that does not
// parse is an error of kind `mismatch`. Every result has been parsed again and compared with its
// input.
#pragma once

#include <abnf/grammar.hpp>
#include <abnf/text/limits.hpp>

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace abnf {

enum class Newline : std::uint8_t {
  keep, ///< That of the text's first line.
  lf,
  crlf,
};

struct FormatOptions {
  /// 0 for the language's own.
  std::size_t width = 0;
  Newline newline = Newline::keep;
  /// For ABNF: line up the `=` of neighbouring rules.
  bool align = false;
  /// For ABNF: a dialect is an error, and is not rewritten.
  bool strict = false;
  /// For other languages: a layout file. Empty for `NAME.layout` beside the grammar.
  std::string layout;
  Limits limits;
  /// The author's rows and columns count for nothing, so one grammar has one form.
  bool reflow = false;
  /// When set, the layout and its imports are asked of this, and are else shipped ones.
  FileSupplier files = {};
};

/// `name` stands in diagnostics.
[[nodiscard]] Result<std::string> format_abnf(std::string_view text,
                                              const FormatOptions& options = {},
                                              std::string_view name = "<input>");

/// Whether the file `name` is a document, which is for `extract_abnf`, and not for `format_abnf`.
[[nodiscard]] Result<bool> holds_document(std::string_view text, std::string_view name,
                                          FileKind kind = FileKind::automatic);

/// Whether a text that reads as ABNF has what settings and programs that do so lack.
[[nodiscard]] Result<bool> is_plainly_abnf(std::string_view text);

/// The grammar in a document, as a formatted file of its own in UTF-8. Fails on a broken rule.
[[nodiscard]] Result<std::string> extract_abnf(std::string_view document,
                                               const FormatOptions& options = {},
                                               std::string_view name = "<input>");

struct Extraction {
  /// Formatted, in UTF-8.
  std::string text;
  /// An error is a slip that left `text` incomplete. A warning is about a guess that it rests on.
  std::vector<Diagnostic> diagnostics;
};

/// The grammar at `path`, which is as for `Grammar::load`, as one file. With libraries or overlays,
/// that is standard ABNF that stands alone: borrowed rules are copied in, and renamed where they
/// collide. `stdin_name` is the file name that standard input goes by.
[[nodiscard]] Result<Extraction> extract_grammar(const std::string& path, const LoadOptions& load,
                                                 const FormatOptions& options = {},
                                                 std::string_view stdin_name = "<stdin>");

/// Formats the programs of one language. Reuse it from text to text, on one thread at a time.
class Formatter {
public:
  /// Fails when the layout is missing or faulty.
  [[nodiscard]] static Result<Formatter> create(const Grammar& grammar,
                                                const FormatOptions& options = {});
  Formatter(Formatter&&) noexcept;
  Formatter& operator=(Formatter&&) noexcept;
  ~Formatter();

  /// About the layout's imports.
  [[nodiscard]] std::vector<Diagnostic> warnings() const;

  [[nodiscard]] Result<std::string> format(std::string_view text,
                                           std::string_view name = "<input>");

private:
  class State;

  explicit Formatter(std::unique_ptr<State> state);

  std::unique_ptr<State> state_;
};

} // namespace abnf
