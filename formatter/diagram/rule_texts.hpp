// The canonical text of each rule, with the comments in it and above it.
#pragma once

#include <abnf/graph/rule_graph.hpp>
#include <formatter/abnf_style.hpp>

#include <map>

namespace abnf {

class RuleTexts {
public:
  [[nodiscard]] std::string of(const Rule& rule);
  /// The comments at the top of a file that a blank line parts from its first rule.
  [[nodiscard]] std::string preface(const SyntaxTree& tree);

private:
  struct File {
    explicit File(const SyntaxTree& tree);

    AbnfStyle style;
    std::vector<Paragraph> paragraphs;
    std::size_t preface_size = 0;
    IdVector<DefinitionId, std::size_t> paragraph_of;
  };

  const File& file_of(const SyntaxTree& tree) {
    return files_.try_emplace(&tree, tree).first->second;
  }

  std::map<const SyntaxTree*, File> files_;
};

} // namespace abnf
