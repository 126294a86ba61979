#include <integrations/lsp/languages.hpp>

#include <algorithm>

namespace abnf::lsp {

Languages::Loaded Languages::load(const Snapshot& workspace, const std::string& name) {
  const auto stamps = std::make_shared<Stamps>();
  const LoadOptions options = load_options(workspace, stamps);
  const auto is_current = [&](const auto& file) {
    return workspace->stamp(file.first) == file.second;
  };
  const std::lock_guard lock(mutex_);
  if (const auto known = loaded_.find(name);
      known != loaded_.end() && known->second.libraries == options.libraries &&
      std::ranges::all_of(known->second.stamps, is_current)) {
    return known->second;
  }
  Result<Grammar> grammar = Grammar::load(name, options);
  return loaded_.insert_or_assign(name, Loaded{std::move(grammar), *stamps, options.libraries})
      .first->second;
}

Verdict Languages::judge(const Snapshot& workspace, const Document& program, const Limits& limits) {
  Verdict verdict;
  for (const std::string& name : workspace->grammars_for(program)) {
    Loaded loaded = load(workspace, name);
    verdict.stamps.merge(loaded.stamps);
    if (!loaded.grammar) {
      return {std::nullopt, loaded.grammar.error(), std::move(verdict.stamps)};
    }
    const Result<void> result = Parser(*loaded.grammar, parse_options(*loaded.grammar, limits))
                                    .check(program.text->bytes(), program.path.string());
    if (result) {
      return {*loaded.grammar, std::nullopt, std::move(verdict.stamps)};
    }
    if (!verdict.error || result.error().position().offset > verdict.error->position().offset) {
      verdict.grammar = *loaded.grammar;
      verdict.error = result.error();
    }
  }
  return verdict;
}

ParseOptions parse_options(const Grammar& grammar, const Limits& limits) {
  ParseOptions options;
  if (const Encoding own = grammar.rules().encoding();
      own == Encoding::utf16 || own == Encoding::latin1) {
    options.encoding = Encoding::utf8;
  }
  options.limits = limits;
  return options;
}

} // namespace abnf::lsp
