// Grammars inside documents. A format's reader finds the passages; each stretch in them that starts
// as a rule does is a candidate; lookalikes are left out; and restatements are settled.
#pragma once

#include <abnf/documents/citations.hpp>
#include <abnf/documents/unsaved_files.hpp>
#include <abnf/syntax/file_kind.hpp>
#include <abnf/syntax/reader.hpp>

#include <vector>

namespace abnf {

/// Text that starts as a rule does, and was not taken for one.
struct SkippedRule {
  /// In lower case.
  std::string name;
  /// A span of `Surroundings::text`.
  Span span;
  /// It may have been meant as a rule.
  bool is_doubtful = false;
};

/// What a document has beside its rules.
struct Surroundings {
  Citations citations;
  std::shared_ptr<const Source> text;
  std::vector<SkippedRule> skipped;
  /// The includes that were not read.
  std::vector<Diagnostic> unread;
};

struct ReadDocument {
  SyntaxTree tree;
  Surroundings surroundings;
};

[[nodiscard]] bool is_document(const Source& source, FileKind kind);

/// Includes are read relative to `path`, and not at all when that is empty.
[[nodiscard]] ReadDocument read_document(std::shared_ptr<const Source> source,
                                         const std::filesystem::path& path,
                                         const UnsavedFiles& unsaved = {});

} // namespace abnf
