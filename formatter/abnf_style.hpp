// The canonical form of ABNF itself.
#pragma once

#include <abnf/syntax/syntax_tree.hpp>
#include <abnf/text/budget.hpp>
#include <formatter/style/rule_lines.hpp>

#include <span>
#include <string>
#include <unordered_map>

namespace abnf {

/// A definition with the comments in it and after it, or a comment that stands alone.
struct Paragraph {
  DefinitionId definition = no_id<DefinitionId>;
  std::span<const Span> comments;
  Span span;
};

/// In the order of the source. A comment below a rule is the rule's if it is indented deeper.
[[nodiscard]] std::vector<Paragraph> paragraphs_of(const SyntaxTree& tree);

/// Whether there is a blank line, or anything else, between the two.
[[nodiscard]] bool stand_apart(const Source& source, const Paragraph& above,
                               const Paragraph& below);

struct StyleOptions {
  bool aligns_signs = false;
  /// The author's rows and columns count for nothing.
  bool reflows = false;
};

class AbnfStyle {
public:
  explicit AbnfStyle(const SyntaxTree& tree);

  /// `paragraphs` have no syntax errors. The result has no last line end.
  [[nodiscard]] std::string print(std::span<const Paragraph> paragraphs, const PageSetup& page,
                                  StyleOptions options = {}, Budget* budget = nullptr) const;

  /// A name, a terminal or prose; or the counts of a repetition or a list.
  [[nodiscard]] std::string spell(const Element& element) const;
  [[nodiscard]] std::string spell_name(Span name) const;

private:
  [[nodiscard]] std::vector<StyledLine> lines_of(const Paragraph& paragraph, std::size_t name_width,
                                                 const PageSetup& page, bool reflows) const;

  const SyntaxTree& tree_;
  /// By name in lower case.
  std::unordered_map<std::string, std::string_view> defined_;
  bool has_imports_;
  /// By where the dialect's spelling begins.
  std::unordered_map<std::uint32_t, std::string_view> standard_;
};

} // namespace abnf
