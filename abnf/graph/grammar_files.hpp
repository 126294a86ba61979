// Every file that a grammar is made of, read but not yet resolved.
#pragma once

#include <abnf/graph/load_options.hpp>
#include <abnf/graph/named_file.hpp>
#include <abnf/syntax/syntax_tree.hpp>

#include <vector>

namespace abnf {

enum class RuleOrigin : std::uint8_t { grammar, imported, overlay, library, built_in };

struct GrammarFile {
  SyntaxTree tree;
  RuleOrigin origin = RuleOrigin::grammar;
};

/// Files that share one set of names. Each lies over those before it.
using FileStack = std::vector<GrammarFile>;

struct GrammarFiles {
  /// The grammar after its imports, then the overlays after theirs.
  FileStack stack;
  std::vector<FileStack> libraries;
  SyntaxTree core_rules;
  SyntaxTree list_rules;
  /// Of the grammar's own file; `bytes` is empty.
  NamedFile main;

  [[nodiscard]] const SyntaxTree& main_tree() const;
};

/// A missing or cyclic import throws a `Failure`, as an unreadable file does.
[[nodiscard]] GrammarFiles read_grammar_files(NamedFile grammar, const LoadOptions& options);

/// One file as a grammar or as a document, without its imports.
[[nodiscard]] SyntaxTree read_grammar_file(const NamedFile& file, FileKind kind);

} // namespace abnf
