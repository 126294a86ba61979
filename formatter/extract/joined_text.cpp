#include <formatter/extract/joined_text.hpp>

#include <abnf/graph/analysis.hpp>
#include <abnf/syntax/grammar_limits.hpp>
#include <abnf/text/excerpt.hpp>
#include <abnf/text/unicode.hpp>
#include <abnf/text/value_set.hpp>
#include <formatter/abnf_style.hpp>
#include <formatter/extract/joined_names.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace abnf {
namespace {

constexpr GrammarLimit text_limit{max_grammar_bytes, "bytes, with # lists spelled out"};

/// The lines lose `indent` spaces, but an indented one stays so.
std::string dedented(std::string_view text, std::size_t indent) {
  std::string result;
  while (!text.empty()) {
    const std::string_view line = take_line(text);
    const std::size_t spaces = std::min(line.find_first_not_of(' '), line.size());
    result.append(line.substr(spaces == 0 ? 0 : std::min(indent, spaces - 1))) += '\n';
  }
  return result;
}

class Joiner {
public:
  Joiner(const RuleGraph& graph, Joining joining)
      : graph_(graph), is_standard_(joining == Joining::standard), needed_(rules_of_grammar(graph)),
        names_(graph, needed_, is_standard_) {
    for (const ExprId id : graph.exprs.ids()) {
      if (graph.exprs[id].kind == ExprKind::reference) {
        meanings_.emplace(key_of(graph.exprs[id].location), id);
      }
    }
    for (const ExprId id : graph.described) {
      meanings_.insert_or_assign(key_of(graph.exprs[id].location), id);
    }
    for (const RuleId rule : graph.rules.ids()) {
      for (const DefinitionRef& part : graph.rules[rule].definitions) {
        if (needed_[rule] && names_.is_written(rule)) {
          owners_.emplace(key_of(part.name()), rule);
        }
      }
    }
  }

  std::string join() && {
    for (const GrammarFile& file : graph_.files->stack) {
      add_file(file.tree, true);
    }
    for (const FileStack& library : graph_.files->libraries) {
      for (const GrammarFile& file : library) {
        add_file(file.tree, false);
      }
    }
    add_file(graph_.files->core_rules, false);
    if (!separator_.empty()) {
      text_ += fmt::format("\n{} = *( %x20 / %x09 ) \",\" *( %x20 / %x09 )\n", separator_);
    }
    return std::move(text_);
  }

private:
  using Key = std::pair<const Source*, std::uint32_t>;

  static Key key_of(Location location) { return {location.source, location.span.begin}; }

  void add_file(const SyntaxTree& tree, bool is_own) {
    tree_ = &tree;
    keeps_directives_ = is_own;
    std::optional<Paragraph> above;
    for (const Paragraph& paragraph : paragraphs_of(tree)) {
      std::string text;
      if (paragraph.definition != no_id<DefinitionId>) {
        text = rules_in(paragraph);
      } else if (is_own) {
        text = between(paragraph.span) + "\n";
      }
      if (text.size() <= 1) {
        continue;
      }
      if (!above && !is_own) {

        text_ += &tree == &graph_.files->core_rules
                     ? "\n; Core rules whose names are taken\n"
                     : fmt::format("\n; From {}\n", label_of(*tree.source));
      }
      text_ += !above || stand_apart(*tree.source, *above, paragraph) ? "\n" : "";
      text_ += text;
      above = paragraph;
    }
  }

  /// A definition may be part of several rules, where another document extends it.
  std::string rules_in(const Paragraph& paragraph) {
    const DefinitionRef part{tree_, paragraph.definition};
    const Definition& definition = part.definition();
    std::string text;
    for (auto [owner, end] = owners_.equal_range(key_of(part.name())); owner != end; ++owner) {
      if (definition.body == no_id<ElementId>) {
        text += "; This rule is not ABNF:\n";
        for_each_line(tree_->source->text(paragraph.span),
                      [&](std::string_view line) { text += fmt::format(";   {}\n", line); });
        return text;
      }
      // An extension may stand above the rule that it adds to, which other tools refuse.
      const bool is_first =
          !graph_.rules[owner->second].definitions.front().definition().is_extension &&
          started_.insert(owner->second).second;
      const Span body = tree_->elements[definition.body].span;
      const std::string_view sign = is_first ? "=" : "=/";
      const std::string_view name = names_.of(owner->second);
      // The sign ends where it did, so that the comments keep their columns.
      const std::size_t head =
          std::max(definition.sign.end, definition.name.end) - definition.name.begin;
      const bool is_one_line =
          count_line_ends(tree_->source->text({definition.name.begin, body.begin})) == 0;
      const std::size_t padded = is_one_line ? head - std::min(head, sign.size() + 1) : 0;
      text += fmt::format("{:{}} {}{}{}{}\n", name, std::max(padded, name.size()), sign,
                          between({definition.sign.end, body.begin}), element(definition.body),
                          between({body.end, paragraph.span.end}));
    }
    const std::string_view before = tree_->source->text().substr(0, definition.name.begin);
    return dedented(text, before.size() - (before.find_last_not_of(' ') + 1));
  }

  /// Text outside elements. A comment that would be taken for a directive, and is none that counts
  /// here, is left out.
  [[nodiscard]] std::string between(Span span) const {
    std::string text;
    for (auto comment = std::ranges::lower_bound(tree_->comments, span.begin, {}, &Span::begin);
         comment != tree_->comments.end() && comment->end <= span.end; ++comment) {
      text += tree_->source->text({span.begin, comment->begin});
      text += counts(*comment) ? plain(tree_->source->text(*comment)) : "";
      span.begin = comment->end;
    }
    return text.append(tree_->source->text(span));
  }

  [[nodiscard]] bool counts(Span comment) const {
    if (!tree_->source->text(comment).starts_with(";@")) {
      return true;
    }
    const auto directive = std::ranges::lower_bound(
        tree_->directives, comment.begin, {}, [](const Directive& one) { return one.span.begin; });
    if (directive == tree_->directives.end() || directive->span.begin != comment.begin) {
      return !tree_->source->starts_line(comment.begin);
    }
    const bool is_single = directive->kind == DirectiveKind::start ||
                           directive->kind == DirectiveKind::token ||
                           directive->kind == DirectiveKind::encoding;
    return keeps_directives_ && !(is_standard_ && directive->kind == DirectiveKind::import) &&
           !(is_single && is_replaced_later(directive->kind));
  }

  [[nodiscard]] bool is_replaced_later(DirectiveKind kind) const {
    return std::ranges::any_of(graph_.files->stack, [&](const GrammarFile& file) {
      return &file.tree > tree_ &&
             std::ranges::count(file.tree.directives, kind, &Directive::kind) > 0;
    });
  }

  /// A standard comment is ASCII, and a directive has to follow the renaming of `_`.
  [[nodiscard]] std::string plain(std::string_view comment) const {
    std::string text = is_standard_ ? "" : std::string(comment);
    for (std::string_view rest = is_standard_ ? comment : ""; !rest.empty();) {
      const Decoded next = decode_utf8(rest);
      const bool is_plain = (next.value >= ' ' && next.value <= '~') || next.value == '\t';
      text += !is_plain ? fmt::format("U+{:04X}", std::uint32_t{next.value})
              : next.value == '_' && comment.starts_with(";@") ? "-"
                                                               : std::string(1, rest.front());
      rest.remove_prefix(next.length);
    }
    return text;
  }

  std::string element(ElementId id) {
    const Element& written = tree_->elements[id];
    const Location location{tree_->source.get(), written.span};
    if (written.kind == ElementKind::name || written.kind == ElementKind::prose) {
      const auto meaning = meanings_.find(key_of(location));
      return meaning == meanings_.end() ? std::string(location.text())
                                        : resolved(graph_.exprs[meaning->second]);
    }
    if (written.kind == ElementKind::list && is_standard_) {
      return spelled_out_list(written);
    }
    std::string text;
    std::uint32_t from = written.span.begin;
    for (const ElementId child : written.children) {
      const Span inner = tree_->elements[child].span;
      // Renaming must not make two neighbours one name.
      text += from == inner.begin && !text.empty() ? " " : between({from, inner.begin});
      text += element(child);
      from = inner.end;
    }
    return text + between({from, written.span.end});
  }

  [[nodiscard]] std::string resolved(const Expr& expr) const {
    if (expr.kind == ExprKind::reference) {
      return names_.of(expr.rule);
    }
    if (expr.kind == ExprKind::range) {
      return spell_range({static_cast<Value>(expr.min), static_cast<Value>(expr.max)});
    }
    std::string text;
    for (const ExprId child : expr.children) {
      text += (text.empty() ? "" : " / ") + resolved(graph_.exprs[child]);
    }
    return "( " + text + " )";
  }

  std::string spelled_out_list(const Element& list) {
    const std::string item = element(list.children.front());
    text_limit.check(text_.size() + 2 * item.size(), {tree_->source.get(), list.span});
    const std::string most = list.max ? std::to_string(*list.max - (*list.max > 1 ? 1 : 0)) : "";
    if (list.max && *list.max <= 1) {
      return fmt::format("{}*{}{}", list.min, most, item);
    }
    separator_ = separator_.empty() ? names_.claim("list-separator") : separator_;
    return fmt::format("{} {} {}*{}( {} {} ) {}", list.min == 0 ? "[" : "(", item,
                       list.min == 0 ? 0 : list.min - 1, most, separator_, item,
                       list.min == 0 ? "]" : ")");
  }

  const RuleGraph& graph_;
  bool is_standard_;
  RuleFlags needed_;
  JoinedNames names_;
  /// What each name and each piece of prose came to mean.
  std::map<Key, ExprId> meanings_;
  /// By the place of a definition's name.
  std::multimap<Key, RuleId> owners_;
  std::unordered_set<RuleId> started_;
  std::string separator_;
  const SyntaxTree* tree_ = nullptr;
  bool keeps_directives_ = false;
  std::string text_;
};

} // namespace

std::string join_rules(const RuleGraph& graph, Joining joining) {
  return Joiner(graph, joining).join();
}

} // namespace abnf
