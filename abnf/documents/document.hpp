// Grammars inside documents: RFC text, RFCXML, Markdown and prose.
#pragma once

#include <abnf/documents/document_text.hpp>
#include <abnf/syntax/file_kind.hpp>
#include <abnf/syntax/reader.hpp>

#include <vector>

namespace abnf {

/// The lines of `passages` that are rules. Unmarked ones are told from prose by their shape.
[[nodiscard]] std::vector<Block> find_rules(const std::shared_ptr<const Source>& source,
                                            const std::vector<Passage>& passages);

/// Whether a file of no telling ending is a document and not a grammar.
[[nodiscard]] bool looks_like_document(const Source& source);

[[nodiscard]] bool is_document(const Source& source, FileKind kind);

[[nodiscard]] SyntaxTree read_document(std::shared_ptr<const Source> source,
                                       const std::filesystem::path& path = {});

} // namespace abnf
