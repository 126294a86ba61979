// The library's positions, which are in any of a grammar's files, as the protocol's.
#pragma once

#include <integrations/lsp/workspace.hpp>

namespace abnf::lsp {

/// Reads each file once.
class Places {
public:
  explicit Places(Snapshot workspace) : workspace_(std::move(workspace)) {}

  /// Null for what is no file, such as a shipped grammar.
  const Document* document(const std::string& file);
  [[nodiscard]] bool is_in(const std::string& file, const Document& wanted);
  /// Null where `document` is.
  Json location(const std::string& file, Position start, Position end);

private:
  Snapshot workspace_;
  std::map<std::string, std::optional<Document>> documents_;
};

/// For positions in a grammar.
[[nodiscard]] Span span_in(const Document& document, Position start, Position end);

/// Replacements in one file, in order.
struct FileEdits {
  Document document;
  std::vector<std::pair<Span, std::string>> edits;
};

/// Both throw a `Refusal` where a document is not in step.
[[nodiscard]] Json text_edits(const FileEdits& file);
[[nodiscard]] Json workspace_edit(const Client& client, const std::vector<FileEdits>& files);
/// Turns a document into `text`, and leaves the lines at its start and end that are the same.
[[nodiscard]] FileEdits rewrite(const Document& document, std::string_view text);

} // namespace abnf::lsp
