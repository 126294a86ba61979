// What a reader sees of a document, whatever its format: the blocks that may hold rules, the
// running text, and the RFCs that it cites.
#pragma once

#include <abnf/documents/unsaved_files.hpp>
#include <abnf/syntax/reader.hpp>

#include <cstdint>
#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace abnf {

enum class RfcNumber : std::uint32_t {};

/// Part of a document that may hold rules.
struct Passage {
  enum class Kind : std::uint8_t {
    /// Labelled as ABNF, so all of it counts.
    marked,
    /// Labelled as ABNF but never closed, so prose may follow the rules.
    open_ended,
    /// Not labelled as any language, so rules are told by their shape.
    unmarked,
  };
  Kind kind = Kind::unmarked;
  Block lines;
};

struct DocumentText {
  /// What the passages' lines are spans of. Its positions point into the user's own files.
  std::shared_ptr<const Source> source;
  /// In the order of `source`. A block in another language, or in a comment, is none.
  std::vector<Passage> passages;
  /// The running text without markup, with a blank line after each paragraph or list item. A
  /// citation stands in it as `[TAG]` or as `RFC 3986`.
  std::string prose;
  /// The bibliography: each tag, without its brackets, and the RFC that it stands for.
  std::map<std::string, RfcNumber, std::less<>> references;
  /// The document's own, if it is an RFC.
  std::optional<RfcNumber> number;
  /// The includes that were not read: errors where they hold ABNF, warnings where they may.
  std::vector<Diagnostic> unread;
};

/// Tells the format by the file's ending or its first bytes. Includes are read relative to `path`,
/// and not at all when that is empty. Throws a `Failure` for broken XML, and at a limit.
[[nodiscard]] DocumentText read_document_text(std::shared_ptr<const Source> file,
                                              const std::filesystem::path& path,
                                              const UnsavedFiles& unsaved = {});

/// Whether `name` ends as the files of a markup format do.
[[nodiscard]] bool is_named_as_document(std::string_view name);

} // namespace abnf
