#include <formatter/style/words.hpp>

#include <range/v3/algorithm/all_of.hpp>

#include <algorithm>

namespace abnf {
namespace {

class WordList {
public:
  WordList(const SyntaxTree& tree, std::span<const Span> comments,
           const std::function<std::string(const Element&)>& spell)
      : tree_(tree), comments_(comments), spell_(spell) {}

  RuleWords read(const Definition& definition, std::string head) && {
    put(std::move(head), definition.sign);
    const Element& body = tree_.elements[definition.body];
    separate(body.span.begin, Joint::space, {});
    next_.starts_row = has_line_end(body.span.begin);
    add(body, {});
    return {std::move(words_), comments_};
  }

private:
  struct Margin {
    std::uint32_t anchor = 0;
    std::uint32_t inset = 0;
  };

  [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(words_.size()); }
  [[nodiscard]] bool has_line_end(std::uint32_t before) const {
    return tree_.source->text({written_to_, before}).find_first_of("\r\n") !=
           std::string_view::npos;
  }

  void put(std::string text, Span span) {
    next_.text = std::move(text);
    words_.push_back(std::exchange(next_, {}));
    written_to_ = span.end;
  }

  /// Says what stands before the next word, which is at `offset`.
  void separate(std::uint32_t offset, Joint joint, Margin margin) {
    const auto count = static_cast<std::size_t>(
        std::ranges::lower_bound(comments_, offset, {}, &Span::begin) - comments_.begin());
    next_.joint = joint;
    next_.starts_row = joint > Joint::space && has_line_end(offset);
    next_.anchor = margin.anchor;
    next_.inset = margin.inset;
    next_.offset = offset;
    next_.comments = comments_.first(count);
    next_.headings = count;
    comments_ = comments_.subspan(count);
  }

  void add_slash(Span slash, const Element& alternative, Joint joint, Margin margin) {
    const bool leads = has_line_end(slash.begin);
    separate(alternative.span.begin, joint, margin);
    if (leads) {
      next_.offset = slash.begin;
      next_.headings = static_cast<std::size_t>(
          std::ranges::lower_bound(next_.comments, slash.begin, {}, &Span::begin) -
          next_.comments.begin());
    }
    next_.hangs = next_.is_slash = true;
    put("/", slash);
    next_.joint = Joint::space;
  }

  void add_alternatives(const Element& alternation, Margin margin) {
    const bool fills = ranges::all_of(alternation.children, [&](ElementId child) {
      return tree_.elements[child].kind == ElementKind::string ||
             tree_.elements[child].kind == ElementKind::range;
    });
    add(tree_.elements[alternation.children.front()], margin);
    std::vector<std::uint32_t> slashes;
    for (std::size_t index = 1; index < alternation.children.size(); ++index) {
      const Element& alternative = tree_.elements[alternation.children[index]];
      slashes.push_back(size());
      add_slash(alternation.marks[index - 1], alternative, fills ? Joint::fill : Joint::line,
                margin);
      add(alternative, margin);
      words_[slashes.back()].last = size() - 1;
    }
    const bool is_in_brackets = margin.anchor != 0;
    for (const std::uint32_t slash : fills ? std::vector<std::uint32_t>() : slashes) {
      words_[slash].first = is_in_brackets ? margin.anchor : 1;
      words_[slash].last = is_in_brackets ? size() : size() - 1;
    }
  }

  void add_sequence(const Element& sequence) {
    const Margin margin{size(), 0};
    add(tree_.elements[sequence.children.front()], margin);
    for (const ElementId child : std::span(sequence.children).subspan(1)) {
      const std::uint32_t start = size();
      separate(tree_.elements[child].span.begin, Joint::fill, margin);
      add(tree_.elements[child], margin);
      words_[start].last = size() - 1;
    }
  }

  void add_brackets(const Element& brackets) {
    const Element& content = tree_.elements[brackets.children.front()];
    const Margin margin{size(), 2};
    put(std::string(tree_.source->text(brackets.marks.front())), brackets.marks.front());
    separate(content.span.begin, Joint::space, margin);
    add(content, margin);
    separate(brackets.marks.back().begin, Joint::space, margin);
    next_.hangs = true;
    put(std::string(tree_.source->text(brackets.marks.back())), brackets.marks.back());
  }

  void add(const Element& element, Margin margin) {
    switch (element.kind) {
    case ElementKind::alternation:
      return add_alternatives(element, margin);
    case ElementKind::concatenation:
      return add_sequence(element);
    case ElementKind::group:
    case ElementKind::option:
      return add_brackets(element);
    default:
      put(spell_(element), element.span);
      for (const ElementId repeated : element.children) {
        add(tree_.elements[repeated], margin);
      }
    }
  }

  const SyntaxTree& tree_;
  /// Those that no word has taken yet.
  std::span<const Span> comments_;
  const std::function<std::string(const Element&)>& spell_;
  std::vector<RuleWord> words_;
  RuleWord next_;
  std::uint32_t written_to_ = 0;
};

} // namespace

RuleWords words_of(const SyntaxTree& tree, const Definition& definition, std::string head,
                   std::span<const Span> comments,
                   const std::function<std::string(const Element&)>& spell) {
  return WordList(tree, comments, spell).read(definition, std::move(head));
}

} // namespace abnf
