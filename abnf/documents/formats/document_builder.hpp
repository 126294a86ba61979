// What the reader of each markup format writes into. A document and all that it includes share one.
#pragma once

#include <abnf/documents/formats/includes.hpp>
#include <abnf/documents/formats/line_choice.hpp>
#include <abnf/documents/formats/prose_writer.hpp>
#include <abnf/text/source_builder.hpp>

#include <span>

namespace abnf {

class DocumentBuilder {
public:
  DocumentBuilder(DocumentFile file, UnsavedFiles unsaved)
      : includes(file.path, std::move(unsaved)), file_(std::move(file)) {}

  /// The text of the blocks. What was written since the last `end_block` is the open one.
  SourceBuilder code;
  ProseWriter prose;
  Includes includes;
  std::optional<RfcNumber> number;
  /// The blocks are the pages of a plain text, as in an older RFC that is served as HTML.
  bool is_plain_text = false;

  /// Adds to the open block.
  void add_lines(const DocumentFile& file, std::span<const std::string_view> lines);
  /// Adds a file to the open block. Returns its language, which its name may tell.
  BlockLanguage add_file(const DocumentFile& from, Include include, const LineChoice& choice = {});
  /// Calls `use` with the chosen lines of a file, or notes why there are none.
  void read_lines(const DocumentFile& from, const Include& include, const LineChoice& choice,
                  const std::function<void(const DocumentFile&, const TextLines&)>& use);
  void end_block(Passage::Kind kind);
  /// A block in another language must have no text.
  void end_block(BlockLanguage language);

  /// `location` is a comment or in another language, so `fall_back_on_text` leaves it out.
  void hide(Location location);
  /// If no block seems to have a rule, the document's own text becomes a block.
  void fall_back_on_text();

  [[nodiscard]] bool has_marked_block() const;
  [[nodiscard]] DocumentText finish() &&;

private:
  DocumentFile file_;
  std::vector<std::uint32_t> block_ends_;
  std::vector<Passage::Kind> block_kinds_;
  /// In the order of `file_`.
  std::vector<Span> hidden_;
};

/// Text without markup, after its no-break spaces are replaced and its folded lines joined.
[[nodiscard]] DocumentText read_unfolded_text(std::shared_ptr<const Source> file);

} // namespace abnf
