// Grammars inside documents: RFC text, RFCXML, Markdown and prose.
#pragma once

#include <abnf/syntax/file_kind.hpp>
#include <abnf/syntax/reader.hpp>

#include <vector>

namespace abnf {

/// Part of a document that may hold rules.
struct Passage {
  enum class Kind : std::uint8_t {
    /// Labelled as ABNF, so all of it counts.
    marked,
    /// Labelled as ABNF but never closed, so prose may follow the rules.
    open_ended,
    unmarked,
  };
  Kind kind = Kind::unmarked;
  Block lines;
};

/// The fenced blocks that are labelled as ABNF.
[[nodiscard]] std::vector<Passage> marked_fences(const Source& source);

/// The text of RFCXML's code blocks, with a way back to the places in the file.
struct XmlPassages {
  std::shared_ptr<const Source> source;
  std::vector<Passage> passages;
};

/// Only the blocks that are labelled as ABNF, if there are any. Throws a `Failure` for broken XML.
[[nodiscard]] XmlPassages xml_passages(const std::shared_ptr<const Source>& file);

/// The lines of `passages` that are rules. Unmarked ones are told from prose by their shape.
[[nodiscard]] std::vector<Block> find_rules(const std::shared_ptr<const Source>& source,
                                            const std::vector<Passage>& passages);

/// Whether a file of no telling ending is a document and not a grammar.
[[nodiscard]] bool looks_like_document(const Source& source);

[[nodiscard]] bool is_named_as_document(std::string_view name);
[[nodiscard]] bool is_document(const Source& source, FileKind kind);

[[nodiscard]] SyntaxTree read_document(std::shared_ptr<const Source> source);

} // namespace abnf
