#include <formatter/abnf_style.hpp>

#include <abnf/syntax/built_in_rules.hpp>
#include <abnf/text/excerpt.hpp>
#include <abnf/text/unicode.hpp>

#include <range/v3/algorithm/all_of.hpp>
#include <range/v3/algorithm/any_of.hpp>

#include <algorithm>
#include <deque>

namespace abnf {
namespace {

/// From an alternative back to its "/", or to the bracket before the first.
constexpr std::int32_t hanging = -2;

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

std::string_view comment_text(const Source& source, Span comment) {
  const std::string_view text = source.text(comment);
  return text.substr(0, text.find_last_not_of(" \t") + 1);
}

class AbnfStyle::RuleWriter {
public:
  RuleWriter(const AbnfStyle& style, const Paragraph& rule)
      : style_(style), tree_(style.tree_), definition_(tree_.definitions[rule.definition]),
        comments_(rule.comments) {}

  std::string print(std::size_t name_width, const PageSetup& page) && {
    std::string head = style_.spell_name(definition_.name);
    head.resize(std::max(head.size(), name_width), ' ');
    write(head + (definition_.is_extension ? " =/" : " ="));
    document_.indent(static_cast<std::int32_t>(std::min(head.size(), page.max_indent) + 3));
    const Element& body = tree_.elements[definition_.body];
    separate(body.span.begin, Spacing::space);
    if (body.kind == ElementKind::alternation) {
      document_.begin_group();
      write_alternatives(body);
      document_.end_group();
    } else {
      write_element(body);
    }
    write_comments(tree_.source->text().size());
    return std::move(document_).print(page);
  }

private:
  void write(std::string text) { document_.text(texts_.emplace_back(std::move(text))); }

  /// The comments before `offset`. One that follows code stays there, and the next go under it.
  bool write_comments(std::size_t offset) {
    if (comments_.empty() || comments_.front().begin >= offset) {
      return false;
    }
    if (tree_.source->starts_line(comments_.front().begin)) {
      document_.gap(Spacing::newline);
    } else {
      document_.weightless_text(" ");
    }
    document_.align();
    for (bool is_first = true; !comments_.empty() && comments_.front().begin < offset;
         is_first = false) {
      document_.gap(is_first ? Spacing::tight : Spacing::newline);
      document_.weightless_text(comment_text(*tree_.source, comments_.front()));
      comments_ = comments_.subspan(1);
    }
    document_.dedent();
    return true;
  }

  /// Up to the token at `offset`.
  void separate(std::uint32_t offset, Spacing spacing, std::int32_t indent = 0) {
    document_.gap(write_comments(offset) ? Spacing::newline : spacing, indent);
  }

  void write_alternatives(const Element& alternation) {
    const bool fills = ranges::all_of(alternation.children, [&](ElementId child) {
      return tree_.elements[child].kind == ElementKind::string ||
             tree_.elements[child].kind == ElementKind::range;
    });
    for (const ElementId child : alternation.children) {
      if (child != alternation.children.front()) {
        separate(tree_.elements[child].span.begin, fills ? Spacing::fill : Spacing::line, hanging);
        document_.text("/ ");
      }
      write_element(tree_.elements[child]);
    }
  }

  void write_sequence(const Element& sequence) {
    document_.begin_group();
    document_.align();
    for (const ElementId child : sequence.children) {
      if (child != sequence.children.front()) {
        separate(tree_.elements[child].span.begin, Spacing::fill);
      }
      write_element(tree_.elements[child]);
    }
    document_.dedent();
    document_.end_group();
  }

  void write_brackets(const Element& brackets) {
    const Element& content = tree_.elements[brackets.children.front()];
    document_.begin_group();
    document_.align();
    document_.indent(-hanging);
    document_.text(tree_.source->text(brackets.marks.front()));
    separate(content.span.begin, Spacing::space);
    write_element(content);
    separate(brackets.marks.back().begin, Spacing::space, hanging);
    document_.text(tree_.source->text(brackets.marks.back()));
    document_.dedent();
    document_.dedent();
    document_.end_group();
  }

  void write_element(const Element& element) {
    switch (element.kind) {
    case ElementKind::alternation:
      return write_alternatives(element);
    case ElementKind::concatenation:
      return write_sequence(element);
    case ElementKind::group:
    case ElementKind::option:
      return write_brackets(element);
    default:
      write(style_.spell(element));
      for (const ElementId repeated : element.children) {
        write_element(tree_.elements[repeated]);
      }
    }
  }

  const AbnfStyle& style_;
  const SyntaxTree& tree_;
  const Definition& definition_;
  std::span<const Span> comments_;
  Document document_;
  std::deque<std::string> texts_;
};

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

std::string AbnfStyle::print(std::span<const Paragraph> paragraphs, const PageSetup& page,
                             bool aligns, Budget* budget) const {
  const Source& source = *tree_.source;
  std::string text;
  while (!paragraphs.empty()) {
    std::size_t count = 1;
    while (count < paragraphs.size() &&
           !stand_apart(source, paragraphs[count - 1], paragraphs[count])) {
      ++count;
    }
    std::size_t name_width = 0;
    for (const Paragraph& neighbour : paragraphs.first(aligns ? count : 0)) {
      if (neighbour.definition != no_id<DefinitionId>) {
        name_width =
            std::max(name_width, source.text(tree_.definitions[neighbour.definition].name).size());
      }
    }
    text += text.empty() ? "" : page.line_end;
    for (const Paragraph& paragraph : paragraphs.first(count)) {
      if (budget != nullptr) {
        budget->take_input(paragraph.span.end - paragraph.span.begin);
      }
      text += text.empty() ? "" : page.line_end;
      text += paragraph.definition == no_id<DefinitionId>
                  ? std::string(comment_text(source, paragraph.span))
                  : RuleWriter(*this, paragraph).print(std::min(name_width, page.width), page);
    }
    paragraphs = paragraphs.subspan(count);
  }
  return text;
}

} // namespace abnf
