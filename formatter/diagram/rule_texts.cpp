#include <formatter/diagram/rule_texts.hpp>

#include <abnf/text/excerpt.hpp>

namespace abnf {
namespace {

const PageSetup page;

bool is_comment(const Paragraph& paragraph) {
  return paragraph.definition == no_id<DefinitionId>;
}

} // namespace

RuleTexts::File::File(const SyntaxTree& tree)
    : style(tree), paragraphs(paragraphs_of(tree)), paragraph_of(tree.definitions.size()) {
  for (std::size_t index = 0; index < paragraphs.size(); ++index) {
    if (!is_comment(paragraphs[index])) {
      paragraph_of[paragraphs[index].definition] = index;
    }
  }
  for (std::size_t index = 1; index < paragraphs.size() && is_comment(paragraphs[index - 1]);
       ++index) {
    preface_size =
        stand_apart(*tree.source, paragraphs[index - 1], paragraphs[index]) ? index : preface_size;
  }
}

std::string RuleTexts::preface(const SyntaxTree& tree) {
  const File& file = file_of(tree);
  return file.style.print(std::span(file.paragraphs).first(file.preface_size), page);
}

std::string RuleTexts::of(const Rule& rule) {
  std::string text;
  for (const DefinitionRef& part : rule.definitions) {
    const File& file = file_of(*part.tree);
    const std::size_t last = file.paragraph_of[part.id];
    std::size_t first = last;
    while (first > file.preface_size && is_comment(file.paragraphs[first - 1])) {
      --first;
    }
    if (part.definition().body == no_id<ElementId>) {
      for_each_line(part.tree->source->text(part.definition().span), [&](std::string_view line) {
        text.append(text.empty() ? "" : "\n").append(line);
      });
    } else {
      text.append(text.empty() ? "" : "\n")
          .append(
              file.style.print(std::span(file.paragraphs).subspan(first, last + 1 - first), page));
    }
  }
  return text;
}

} // namespace abnf
