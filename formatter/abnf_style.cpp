#include <formatter/abnf_style.hpp>

#include <abnf/syntax/built_in_rules.hpp>
#include <abnf/text/excerpt.hpp>
#include <abnf/text/unicode.hpp>
#include <formatter/style/comment_columns.hpp>

#include <range/v3/algorithm/any_of.hpp>

#include <algorithm>

namespace abnf {
namespace {

std::size_t line_ends_between(const Source& source, std::uint32_t from, std::uint32_t to) {
  return count_line_ends(source.text({from, to}));
}

std::size_t indent_before(const Source& source, std::uint32_t offset) {
  return offset - (source.text().substr(0, offset).find_last_not_of(" \t") + 1);
}

std::string to_upper(std::string_view text) {
  std::string upper(text);
  for (char& letter : upper) {
    letter = is_letter(letter) ? static_cast<char>(letter & ~0x20) : letter;
  }
  return upper;
}

std::string spell_counts(std::string_view written) {
  const auto count = [](std::string_view digits) {
    return std::string(
        digits.empty() ? ""
                       : digits.substr(std::min(digits.find_first_not_of('0'), digits.size() - 1)));
  };
  const std::size_t sign = written.find_first_of("*#");
  if (sign == std::string_view::npos) {
    return count(written);
  }
  const std::string min = sign == 0 ? "0" : count(written.substr(0, sign));
  const std::string max = count(written.substr(sign + 1));
  return min == max && written[sign] == '*' ? min : (min == "0" ? "" : min) + written[sign] + max;
}

} // namespace

std::vector<Paragraph> paragraphs_of(const SyntaxTree& tree) {
  const Source& source = *tree.source;
  std::vector<Paragraph> paragraphs;
  std::span<const Span> rest = tree.comments;
  const auto add_comments_before = [&](std::size_t offset) {
    for (; !rest.empty() && rest.front().begin < offset; rest = rest.subspan(1)) {
      paragraphs.push_back({no_id<DefinitionId>, rest.first(1), rest.front()});
    }
  };
  for (const DefinitionId id : tree.definitions.ids()) {
    Span span = tree.definitions[id].span;
    add_comments_before(span.begin);
    const auto belongs = [&](Span comment) {
      if (comment.begin < span.end) {
        return true;
      }
      const std::string_view between = source.text({span.end, comment.begin});
      if (between.find_first_not_of(" \t\r\n") != std::string_view::npos) {
        return false;
      }
      const std::size_t breaks = count_line_ends(between);
      return breaks == 0 || (breaks == 1 && indent_before(source, comment.begin) >
                                                indent_before(source, span.begin));
    };
    std::size_t count = 0;
    for (; count < rest.size() && belongs(rest[count]); ++count) {
      span.end = std::max(span.end, rest[count].end);
    }
    paragraphs.push_back({id, rest.first(count), span});
    rest = rest.subspan(count);
  }
  add_comments_before(source.text().size());
  return paragraphs;
}

bool stand_apart(const Source& source, const Paragraph& above, const Paragraph& below) {
  return line_ends_between(source, above.span.end, below.span.begin) > 1;
}

AbnfStyle::AbnfStyle(const SyntaxTree& tree)
    : tree_(tree), has_imports_(ranges::any_of(tree.directives, [](const Directive& directive) {
        return directive.kind == DirectiveKind::import;
      })) {
  for (const Definition& definition : tree.definitions) {
    const std::string_view name = tree.source->text(definition.name);
    if (!definition.is_extension && definition.standing == Standing::stands &&
        !defined_.contains(to_lower(name))) {
      defined_[to_lower(name)] = name;
    }
  }
  for (const DialectUse& use : tree.dialect_uses) {
    if (use.dialect == Dialect::single_quotes || use.dialect == Dialect::quoted_range) {
      standard_.emplace(use.span.begin, *use.standard);
    }
  }
}

std::string AbnfStyle::spell_name(Span name) const {
  const std::string_view written = tree_.source->text(name);
  if (const auto defined = defined_.find(to_lower(written)); defined != defined_.end()) {
    return std::string(defined->second);
  }
  // An import may have its own `digit`.
  return !has_imports_ && is_core_rule(written) ? to_upper(written) : std::string(written);
}

std::string AbnfStyle::spell(const Element& element) const {
  if (element.kind == ElementKind::name) {
    return spell_name(element.span);
  }
  if (element.kind == ElementKind::repetition || element.kind == ElementKind::list) {
    return spell_counts(tree_.source->text(element.marks.front()));
  }
  if (const auto standard = standard_.find(element.span.begin); standard != standard_.end()) {
    return std::string(standard->second);
  }
  const std::string_view written = tree_.source->text(element.span);
  if (!written.starts_with('%')) {
    return std::string(written);
  }
  return to_lower(written.substr(0, 2)) +
         (written.ends_with('"') ? std::string(written.substr(2)) : to_upper(written.substr(2)));
}

std::vector<StyledLine> AbnfStyle::lines_of(const Paragraph& paragraph, std::size_t name_width,
                                            const PageSetup& page, bool reflows) const {
  if (paragraph.definition == no_id<DefinitionId>) {
    return {{{}, comment_text(*tree_.source, paragraph.span)}};
  }
  const Definition& definition = tree_.definitions[paragraph.definition];
  std::string head = spell_name(definition.name);
  head.resize(std::max(head.size(), std::min(name_width, page.width)), ' ');
  head += definition.is_extension ? " =/" : " =";
  return lines_of_rule(words_of(tree_, definition, std::move(head), paragraph.comments,
                                [&](const Element& element) { return spell(element); }),
                       *tree_.source, definition.span.begin, page, reflows);
}

std::string AbnfStyle::print(std::span<const Paragraph> paragraphs, const PageSetup& page,
                             StyleOptions options, Budget* budget) const {
  const Source& source = *tree_.source;
  std::vector<StyledLine> lines;
  while (!paragraphs.empty()) {
    std::size_t count = 1;
    while (count < paragraphs.size() &&
           !stand_apart(source, paragraphs[count - 1], paragraphs[count])) {
      ++count;
    }
    std::size_t name_width = 0;
    for (const Paragraph& neighbour : paragraphs.first(options.aligns_signs ? count : 0)) {
      if (neighbour.definition != no_id<DefinitionId>) {
        name_width =
            std::max(name_width, source.text(tree_.definitions[neighbour.definition].name).size());
      }
    }
    lines.resize(lines.size() + (lines.empty() ? 0 : 1));
    for (const Paragraph& paragraph : paragraphs.first(count)) {
      if (budget != nullptr) {
        budget->take_input(paragraph.span.end - paragraph.span.begin);
      }
      std::ranges::move(lines_of(paragraph, name_width, page, options.reflows),
                        std::back_inserter(lines));
    }
    paragraphs = paragraphs.subspan(count);
  }
  if (!options.reflows) {
    align_comments(lines, page.width);
  }
  std::string text;
  for (const StyledLine& line : lines) {
    text.append(text.empty() ? "" : page.line_end).append(line.code);
    text.append(line.comment.empty() ? 0 : line.column - display_width(line.code), ' ') +=
        line.comment;
  }
  return text;
}

} // namespace abnf
