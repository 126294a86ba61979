// The open files and the settings at one moment. Work on another thread keeps a snapshot.
#pragma once

#include <integrations/lsp/settings.hpp>

#include <memory>

namespace abnf::lsp {

struct Document {
  std::string uri;
  std::filesystem::path path;
  /// The same for every way to name one file.
  std::filesystem::path identity;
  /// The client's name for its language.
  std::string language;
  /// Null for a file that is not open.
  Json version;
  std::shared_ptr<const Text> text;
  /// False once a change to it may have been lost. No edit is then offered.
  bool is_in_step = true;
};

enum class Role : std::uint8_t { grammar, program, unknown };

[[nodiscard]] std::filesystem::path identity_of(const std::filesystem::path& path);

/// A file's state, to tell later whether it has changed.
struct Stamp {
  std::shared_ptr<const Text> unsaved;
  std::filesystem::file_time_type time;
  std::uintmax_t size = 0;

  bool operator==(const Stamp&) const = default;
};
/// By identity.
using Stamps = std::map<std::filesystem::path, Stamp>;

struct Workspace {
  Client client;
  Settings settings;
  /// The open ones, by URI.
  std::map<std::string, Document> documents;

  /// Null where it is not open.
  [[nodiscard]] const Document* find(const std::filesystem::path& path) const;
  /// The open one, or else that on the disk. Nothing for the name of a shipped grammar.
  [[nodiscard]] std::optional<Document> read(const std::filesystem::path& path) const;
  [[nodiscard]] Stamp stamp(const std::filesystem::path& identity) const;

  [[nodiscard]] Role role_of(const Document& document) const;
  /// Of a program. It is right if one of them matches it. A later version of a language comes
  /// first.
  [[nodiscard]] std::vector<std::string> grammars_for(const Document& document) const;
};

using Snapshot = std::shared_ptr<const Workspace>;

/// Unsaved text wins. `stamps`, if given, gets each file that a load asks for.
[[nodiscard]] LoadOptions load_options(const Snapshot& workspace,
                                       const std::shared_ptr<Stamps>& stamps = {});
/// The same for a document with the role of a grammar.
[[nodiscard]] LintOptions lint_options(const Snapshot& workspace, const Document& document,
                                       const std::shared_ptr<Stamps>& stamps = {});
/// Whether the client or its ending says that all of it is ABNF.
[[nodiscard]] bool is_named_as_grammar(const Document& document);

} // namespace abnf::lsp
