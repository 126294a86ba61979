#include <formatter/format_abnf.hpp>

#include <abnf/syntax/reader.hpp>
#include <abnf/text/failure.hpp>
#include <formatter/abnf_style.hpp>
#include <formatter/line_ends.hpp>

#include <algorithm>

namespace abnf {
namespace {

constexpr std::size_t default_width = 80;
constexpr std::size_t max_rounds = 6;

void fail_on_errors(const SyntaxTree& tree, const FormatOptions& options) {
  const Strictness strictness = options.strict ? Strictness::standard_only : Strictness::dialects;
  Error error{ErrorKind::mismatch, {}, {}};
  for (const SyntaxError& slip : syntax_errors(tree, strictness)) {
    error.diagnostics.push_back(tree.source->diagnose(Severity::error, slip.span, slip.message));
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
                   const FormatOptions& options, std::string_view line_end, Budget& budget) {
  PageSetup page;
  page.width = options.width == 0 ? default_width : options.width;
  page.line_end = line_end;
  const auto print = [&](const SyntaxTree& rules, std::span<const Paragraph> parts) {
    std::string text =
        AbnfStyle(rules).print(parts, page, {options.align, options.reflow}, &budget);
    return text += text.empty() ? "" : line_end;
  };
  std::string text = print(tree, paragraphs);
  // A comment that has moved may meet new neighbours, so the result is formatted until it stays.
  for (std::size_t round = 0; text != tree.source->text(); ++round) {
    const SyntaxTree result = read_syntax(tree.source->name(), text);
    if (!says_the_same(tree, paragraphs, result)) {
      throw Failure(ErrorKind::grammar,
                    "formatting would change the rules or the comments, so it was not done",
                    tree.source->name());
    }
    std::string next = round == max_rounds ? text : print(result, paragraphs_of(result));
    if (next == text) {
      break;
    }
    text = std::move(next);
  }
  return text;
}

} // namespace

std::string format_rules(std::string_view text, const FormatOptions& options, std::string_view name,
                         Budget& budget) {
  require_memory(text.size(), budget.max_memory());
  const DecodedSource file = decode_source(std::string(name), text);
  const SyntaxTree tree = read_syntax(file);
  budget.check();
  // The result is read again, so there will be two trees.
  require_memory(2 * (text.size() + tree.elements.size() * sizeof(Element)), budget.max_memory());
  fail_on_errors(tree, options);
  return encode_text(format(tree, paragraphs_of(tree), options,
                            line_end_for(file.source->text(), options.newline), budget),
                     file.format);
}

Result<std::string> format_abnf(std::string_view text, const FormatOptions& options,
                                std::string_view name) {
  return guarded<std::string>([&] {
    return naming_failures(name, [&] {
      Budget budget(options.limits);
      budget.reset();
      return format_rules(text, options, name, budget);
    });
  });
}

} // namespace abnf
