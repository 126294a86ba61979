// The directives of Sphinx that show code or include files, in reStructuredText and in MyST.
#pragma once

#include <abnf/documents/formats/formats.hpp>

namespace abnf {

/// All views are into the text of one file.
struct SphinxDirective {
  std::string_view name;
  std::string_view argument;
  /// The options, then the content.
  std::span<const std::string_view> body;
};

class SphinxReader {
public:
  /// `read` is for the format that the directives stand in.
  SphinxReader(const DocumentFile& file, FormatReader read, DocumentBuilder& document)
      : file_(file), read_(read), document_(document) {}

  /// Whether a directive's body is its own business. Any other holds markup, as `note` does.
  [[nodiscard]] static bool knows(std::string_view name);
  void read(const SphinxDirective& directive);
  /// A block without a `label` is in the language that `highlight` has set.
  void read_code(std::string_view label, std::span<const std::string_view> lines);

private:
  using Options = std::map<std::string_view, std::string_view>;

  [[nodiscard]] BlockLanguage language_of(std::string_view label) const;
  void read_include(const SphinxDirective& directive, Options options);
  void read_production(std::string_view line);

  const DocumentFile& file_;
  FormatReader read_;
  DocumentBuilder& document_;
  BlockLanguage highlighted_ = BlockLanguage::unknown;
};

} // namespace abnf
