#include <abnf/documents/document.hpp>

#include <abnf/documents/lookalikes.hpp>
#include <abnf/documents/restatements.hpp>
#include <abnf/text/unicode.hpp>

#include <algorithm>

namespace abnf {
namespace {

/// A document's author lays out pages, not a grammar file.
bool is_page_layout(const DialectUse& use) {
  return use.dialect == Dialect::indented_rule || use.dialect == Dialect::blank_line_in_rule ||
         use.dialect == Dialect::unindented_comment_in_rule;
}

/// Whether a file of no telling ending is a document and not a grammar.
bool looks_like_document(const Source& source) {
  const std::vector<Line> lines = content_lines(source, source.lines());
  const auto first =
      std::ranges::find_if(lines, [](const Line& line) { return !line.text.starts_with(';'); });
  return first != lines.end() && defined_name({first, lines.end()}).empty();
}

/// A candidate whose lines have been copied.
struct Copied {
  std::uint32_t begin;
  Place place;
  bool is_reserve;
  bool is_sentence;
  bool is_extension;
};

/// One error for a sentence, in place of one for each of its words.
void refuse_sentences(SyntaxTree& tree, const IdVector<DefinitionId, bool>& is_sentence) {
  std::erase_if(tree.errors, [&](const SyntaxError& error) {
    return error.definition != no_id<DefinitionId> && is_sentence[error.definition];
  });
  for (const DefinitionId id : tree.definitions.ids()) {
    if (Definition& definition = tree.definitions[id]; is_sentence[id]) {
      definition.body = no_id<ElementId>;
      definition.mentions.clear();
      tree.errors.push_back({definition.name,
                             quote_text(tree.source->text(definition.name)) +
                                 " is described in words, not in ABNF; write its elements, or put "
                                 "the words in angle brackets",
                             id});
    }
  }
}

} // namespace

bool is_document(const Source& source, FileKind kind) {
  if (kind != FileKind::automatic) {
    return kind == FileKind::document;
  }
  return is_named_as_document(source.name()) ||
         (!to_lower(source.name()).ends_with(".abnf") && looks_like_document(source));
}

ReadDocument read_document(std::shared_ptr<const Source> source, const std::filesystem::path& path,
                           const UnsavedFiles& unsaved) {
  DocumentText text = read_document_text(std::move(source), path, unsaved);
  ReadDocument document{{},
                        {{std::move(text.prose), std::move(text.references), text.number},
                         text.source,
                         {},
                         std::move(text.unread)}};
  const Candidates candidates(text, document.surroundings.citations);
  const std::vector<Fate> fates = tell_rules(candidates.all());

  RuleText rules = candidates.new_text();
  std::vector<Copied> copied;
  for (std::size_t index = 0; index < fates.size(); ++index) {
    const Candidate& candidate = candidates.all()[index];
    if (fates[index] == Fate::rule || fates[index] == Fate::reserve) {
      if (!copied.empty() &&
          (!candidate.is_marked || copied.back().place.run != candidate.place.run)) {
        rules.end_block();
      }
      copied.push_back({rules.add(candidate.lines), candidate.place, fates[index] == Fate::reserve,
                        candidate.looks.is_sentence && !candidate.is_marked &&
                            (fates[index] == Fate::reserve || !candidate.parses),
                        candidate.looks.is_extension});
    } else if (!candidate.name.empty()) {
      document.surroundings.skipped.push_back({candidate.name,
                                               text.source->span_of(defined_name(candidate.lines)),
                                               fates[index] == Fate::doubtful});
    }
  }

  SyntaxTree& tree = document.tree = rules.read();
  tree.is_document = true;
  std::erase_if(tree.dialect_uses, is_page_layout);
  Places places;
  IdVector<DefinitionId, bool> is_sentence;
  for (Definition& definition : tree.definitions) {
    const Copied& origin =
        *(std::ranges::upper_bound(copied, definition.span.begin, {}, &Copied::begin) - 1);
    places.add(origin.place);
    definition.is_extension =
        definition.is_extension || (origin.is_extension && definition.body == no_id<ElementId>);
    is_sentence.add(origin.is_sentence);
    definition.standing = origin.is_reserve ? Standing::reserve : Standing::stands;
  }
  refuse_sentences(tree, is_sentence);
  settle_restatements(tree, places);
  return document;
}

} // namespace abnf
