#include <abnf/grammar.hpp>

#include <abnf/graph/shipped_files.hpp>
#include <abnf/syntax/reader.hpp>

#include <algorithm>

namespace abnf {

std::vector<ShippedGrammar> shipped_grammars() {
  constexpr std::string_view ending = ".abnf";
  std::vector<ShippedGrammar> grammars;
  for (const ShippedFile& file : shipped_files()) {
    if (!file.name.ends_with(ending)) {
      continue;
    }
    // The title and the directives stand in the first paragraph.
    const SyntaxTree head = read_syntax({}, file.content.substr(0, file.content.find("\n\n")));
    ShippedGrammar& grammar = grammars.emplace_back();
    grammar.name = file.name.substr(0, file.name.size() - ending.size());
    grammar.title = head.source->text(head.comments.front()).substr(2);
    for (const Directive& directive : head.directives) {
      if (directive.kind == DirectiveKind::extension) {
        grammar.extensions.emplace_back(head.source->text(directive.arguments.front()));
      }
    }
  }
  std::ranges::sort(grammars, {}, &ShippedGrammar::name);
  return grammars;
}

} // namespace abnf
