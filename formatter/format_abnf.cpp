#include <abnf/formatter.hpp>

#include <abnf/documents/document.hpp>
#include <abnf/text/failure.hpp>
#include <formatter/abnf_style.hpp>
#include <formatter/line_ends.hpp>

#include <algorithm>
#include <functional>

namespace abnf {
namespace {

constexpr std::size_t default_width = 80;

void fail_on_errors(const SyntaxTree& tree, const FormatOptions& options,
                    const std::function<bool(const SyntaxError&)>& counts) {
  const Strictness strictness = options.strict ? Strictness::standard_only : Strictness::dialects;
  Error error{ErrorKind::mismatch, {}, {}};
  for (const SyntaxError& slip : syntax_errors(tree, strictness)) {
    if (counts(slip)) {
      error.diagnostics.push_back(tree.source->diagnose(Severity::error, slip.span, slip.message));
    }
  }
  if (!error.diagnostics.empty()) {
    throw Failure(std::move(error));
  }
}

/// Whether `result` has the rules and the comments of `paragraphs`, and no others.
bool says_the_same(const SyntaxTree& original, std::span<const Paragraph> paragraphs,
                   const SyntaxTree& result) {
  auto definition = result.definitions.begin();
  auto comment = result.comments.begin();
  for (const Paragraph& paragraph : paragraphs) {
    for (const Span kept : paragraph.comments) {
      if (comment == result.comments.end() ||
          comment_text(*original.source, kept) != result.source->text(*comment++)) {
        return false;
      }
    }
    if (paragraph.definition == no_id<DefinitionId>) {
      continue;
    }
    const Definition& before = original.definitions[paragraph.definition];
    if (definition == result.definitions.end() || definition->body == no_id<ElementId> ||
        before.is_extension != definition->is_extension ||
        to_lower(original.source->text(before.name)) !=
            to_lower(result.source->text(definition->name)) ||
        !same_elements(original, before.body, result, definition->body)) {
      return false;
    }
    ++definition;
  }
  return result.errors.empty() && definition == result.definitions.end() &&
         comment == result.comments.end();
}

std::string format(const SyntaxTree& tree, std::span<const Paragraph> paragraphs,
                   const FormatOptions& options, std::string_view line_end) {
  PageSetup page;
  page.width = options.width == 0 ? default_width : options.width;
  page.line_end = line_end;
  std::string text = AbnfStyle(tree).print(paragraphs, page, options.align);
  text += text.empty() ? "" : line_end;
  if (!says_the_same(tree, paragraphs, read_syntax(tree.source->name(), text))) {
    throw Failure(ErrorKind::grammar,
                  "formatting would change the rules or the comments, so it was not done",
                  tree.source->name());
  }
  return text;
}

/// Whether `comment`, which follows text that is left out, would be one on a line of its own.
bool would_become_directive(const SyntaxTree& tree, Span comment) {
  return tree.source->text(comment).starts_with(";@") &&
         !std::ranges::binary_search(
             tree.directives, comment.begin, {},
             [](const Directive& directive) { return directive.span.begin; });
}

/// Of a rule that is restated, the last definition; and of equal extensions, the first.
std::vector<Paragraph> standing_paragraphs(const SyntaxTree& tree, const FormatOptions& options) {
  constexpr std::size_t max_compared_extensions = 256;
  std::unordered_map<std::string, DefinitionId> last;
  std::unordered_map<std::string, std::vector<DefinitionRef>> extensions;
  IdVector<DefinitionId, bool> stands(tree.definitions.size(), true);
  for (const DefinitionId id : tree.definitions.ids()) {
    const DefinitionRef part{&tree, id};
    const std::string name = to_lower(part.name().text());
    if (part.definition().is_extension) {
      std::vector<DefinitionRef>& earlier = extensions[name];
      stands[id] = std::ranges::none_of(
          earlier, [&](const DefinitionRef& other) { return other.says_same_as(part); });
      earlier.insert(earlier.end(), earlier.size() < max_compared_extensions ? 1 : 0, part);
    } else if (const auto [entry, is_new] = last.try_emplace(name, id); !is_new) {
      stands[std::exchange(entry->second, id)] = false;
    }
  }
  fail_on_errors(tree, options, [&](const SyntaxError& slip) {
    return slip.definition == no_id<DefinitionId> ? !slip.is_stray : stands[slip.definition];
  });
  std::vector<Paragraph> paragraphs = paragraphs_of(tree);
  std::erase_if(paragraphs, [&](const Paragraph& paragraph) {
    return paragraph.definition == no_id<DefinitionId>
               ? would_become_directive(tree, paragraph.span)
               : !stands[paragraph.definition];
  });
  return paragraphs;
}

} // namespace

Result<std::string> format_abnf(std::string_view text, const FormatOptions& options,
                                std::string_view name) {
  return guarded<std::string>([&] {
    const DecodedSource file = decode_source(std::string(name), text);
    const SyntaxTree tree = read_syntax(file);
    fail_on_errors(tree, options, [](const SyntaxError&) { return true; });
    return encode_text(format(tree, paragraphs_of(tree), options,
                              line_end_for(file.source->text(), options.newline)),
                       file.format);
  });
}

Result<std::string> extract_abnf(std::string_view document, const FormatOptions& options,
                                 std::string_view name) {
  return guarded<std::string>([&] {
    const DecodedSource file = decode_source(std::string(name), document);
    const SyntaxTree tree = read_document(file.source);
    if (tree.definitions.empty()) {
      throw Failure(ErrorKind::grammar, "no ABNF rules were found in this document",
                    std::string(name));
    }
    return format(tree, standing_paragraphs(tree, options), options,
                  line_end_for(file.source->text(), options.newline));
  });
}

} // namespace abnf
