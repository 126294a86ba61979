// Every file that a grammar is made of, read but not yet resolved.
#pragma once

#include <abnf/documents/document.hpp>
#include <abnf/graph/load_options.hpp>
#include <abnf/graph/named_file.hpp>
#include <abnf/graph/rfc_folders.hpp>
#include <abnf/syntax/syntax_tree.hpp>

#include <deque>
#include <vector>

namespace abnf {

enum class RuleOrigin : std::uint8_t { grammar, imported, overlay, library, built_in };

struct GrammarFile {
  SyntaxTree tree;
  RuleOrigin origin = RuleOrigin::grammar;
  /// For a grammar file, at most the number in its name.
  Surroundings surroundings;
  /// Warnings about imports at which another file stood in for a missing one.
  std::vector<Diagnostic> stand_ins = {};
};

/// Files that share one set of names. Each lies over those before it.
using FileStack = std::vector<GrammarFile>;

struct GrammarFiles {
  /// The grammar after its imports, then the overlays after theirs.
  FileStack stack;
  /// The files that the user named, and once names are resolved, the RFCs that were read for that.
  std::deque<FileStack> libraries;
  RfcFolders folders{};
  SyntaxTree core_rules;
  SyntaxTree list_rules;
  /// Of the grammar's own file; `bytes` is empty.
  NamedFile main;
  /// The start rule that was asked for, which may be a cited RFC's.
  std::string wanted_rule;

  [[nodiscard]] const GrammarFile& main_file() const;
  [[nodiscard]] const SyntaxTree& main_tree() const { return main_file().tree; }
};

/// What a user means by `name`: a file, standard input, a shipped grammar, or an RFC in one of the
/// folders among the libraries.
[[nodiscard]] NamedFile open_grammar(const std::string& name, const LoadOptions& options);

/// A missing or cyclic import throws a `Failure`, as an unreadable file does.
[[nodiscard]] GrammarFiles read_grammar_files(NamedFile grammar, const LoadOptions& options);

/// The same without imports, overlays and libraries.
[[nodiscard]] GrammarFiles read_alone(NamedFile grammar, FileKind kind);

/// A library after its imports.
[[nodiscard]] FileStack read_library(const NamedFile& file, FileKind kind);

} // namespace abnf
