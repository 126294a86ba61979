// Folding and selection: by the tree in a program, and by the definitions in a grammar.
#include <integrations/lsp/features.hpp>
#include <integrations/lsp/name_index.hpp>

#include <algorithm>
#include <span>

namespace abnf::lsp {
namespace {

/// No editor needs more steps, and JSON that nests deeper troubles some.
constexpr std::size_t max_selection_steps = 64;

std::optional<Tree> tree_of(const Request& request) {
  const Verdict verdict =
      request.languages.judge(request.workspace, request.document, request.limits);
  if (!verdict.grammar || verdict.error) {
    return std::nullopt;
  }
  Result<Tree> tree = Parser(*verdict.grammar, parse_options(*verdict.grammar, request.limits))
                          .parse_borrowed(request.document.text->bytes());
  return tree ? std::optional(*std::move(tree)) : std::nullopt;
}

/// A grammar of one level has white space in its nodes.
Span without_blanks(const Text& text, Span span) {
  const std::string_view inner = trimmed(text.bytes(span));
  const auto begin = static_cast<std::size_t>(inner.data() - text.bytes().data());
  return {begin, begin + inner.size()};
}

Span span_of(const Text& text, Node node) {
  return without_blanks(text, {node.start(), node.end()});
}

class Folds {
public:
  explicit Folds(const Text& text) : text_(text) {
    for (std::size_t line = 0; line < text.line_count(); ++line) {
      contents_.push_back(without_blanks(text, text.line(line)));
    }
  }

  /// Of the spans that start on one line, the last one added is folded: the innermost.
  void add(std::size_t first, std::size_t last) {
    if (first < last) {
      last_lines_[first] = last;
    }
  }

  /// A node is folded if it is in brackets, or if its next line is indented further. That leaves
  /// out a mere row of statements. A closing bracket at the start of a line stays in view.
  void add_node(Span span) {
    if (span.begin == span.end) {
      return;
    }
    const std::size_t first = text_.line_of(span.begin);
    const std::size_t last = text_.line_of(span.end - 1);
    if (first == last) {
      return;
    }
    std::size_t second = first + 1;
    while (contents_[second].begin == contents_[second].end) {
      ++second;
    }
    const bool is_closed = is_one_of(contents_[last].begin, ")]}");
    if (indent(second) > indent(first) ||
        (is_one_of(span.begin, "([{") && is_closed && contents_[last].begin + 1 == span.end)) {
      add(first, is_closed ? last - 1 : last);
    }
  }

  [[nodiscard]] Json json() const {
    Json ranges = Json::array();
    for (const auto& [first, last] : last_lines_) {
      ranges.push_back({{"startLine", first}, {"endLine", last}});
    }
    return ranges;
  }

private:
  [[nodiscard]] bool is_one_of(std::size_t offset, std::string_view marks) const {
    return marks.find(text_.bytes()[offset]) != std::string_view::npos;
  }
  [[nodiscard]] std::size_t indent(std::size_t line) const {
    return contents_[line].begin - text_.line(line).begin;
  }

  const Text& text_;
  /// Each line without its blanks.
  std::vector<Span> contents_;
  std::map<std::size_t, std::size_t> last_lines_;
};

/// From the outermost to the innermost.
std::vector<Span> nodes_around(const Text& text, const Tree& tree, std::size_t offset) {
  std::vector<Span> spans;
  for (std::optional<Node> node = tree.root(); node;) {
    const Span span = span_of(text, *node);
    if (span.touches(offset) && span.begin != span.end && (spans.empty() || spans.back() != span)) {
      spans.push_back(span);
    }
    const Children children = node->children();
    const auto child = std::ranges::find_if(
        children, [&](Node inner) { return inner.start() <= offset && offset < inner.end(); });
    node = child == children.end() ? std::nullopt : std::optional(*child);
  }
  return spans;
}

std::vector<Span> names_around(const NameIndex& index, std::size_t offset) {
  std::vector<Span> spans;
  for (const NameUse* name : index.own()) {
    if (name->defines() && index.definition_span(*name).touches(offset)) {
      spans = {index.definition_span(*name)};
    }
  }
  if (const NameUse* const name = index.at(offset)) {
    spans.push_back(index.span(*name));
  }
  return spans;
}

} // namespace

Json folding_ranges(const Request& request) {
  const Text& text = *request.document.text;
  Folds folds(text);
  if (request.role == Role::program) {
    const std::optional<Tree> tree = tree_of(request);
    if (!tree) {
      return nullptr;
    }
    for (const WalkEvent event : tree->walk()) {
      if (event.kind == WalkEvent::Kind::enter) {
        folds.add_node(span_of(text, event.node));
      }
    }
    return folds.json();
  }
  const NameIndex index(request.workspace, request.document);
  for (const NameUse* name : index.own()) {
    if (const Span span = index.definition_span(*name); name->defines()) {
      folds.add(text.line_of(span.begin), text.line_of(span.end));
    }
  }
  return folds.json();
}

Json selection_ranges(const Request& request) {
  const Text& text = *request.document.text;
  const std::optional<Tree> tree = request.role == Role::program ? tree_of(request) : std::nullopt;
  const NameIndex index(request.workspace, request.document);
  Json answers = Json::array();
  for (const Json& position : array_at(request.params, "positions")) {
    const std::size_t offset = text.offset(position);
    std::vector<Span> spans =
        tree ? nodes_around(text, *tree, offset) : names_around(index, offset);
    if (spans.empty()) {
      spans.push_back({offset, offset});
    }
    Json chain;
    for (const Span span : std::span(spans).last(std::min(spans.size(), max_selection_steps))) {
      Json step{{"range", text.range(span)}};
      if (!chain.is_null()) {
        step["parent"] = std::move(chain);
      }
      chain = std::move(step);
    }
    answers.push_back(std::move(chain));
  }
  return answers;
}

} // namespace abnf::lsp
