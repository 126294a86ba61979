#include <formatter/tools/fmt/languages.hpp>

#include <abnf/documents/document.hpp>
#include <abnf/graph/loader.hpp>
#include <abnf/graph/shipped_grammars.hpp>
#include <abnf/match/grammar_access.hpp>
#include <abnf/text/failure.hpp>

namespace abnf::tools {
namespace {

/// ABNF has a style of its own, which needs no layout.
constexpr const char* own_language = "abnf";

std::string ending_of(const std::string& path) {
  return to_lower(std::filesystem::path(path).extension().string());
}

} // namespace

Languages::Languages(const LanguageSettings& settings, std::size_t workers)
    : settings_(settings), formatters_(workers) {
  if (!settings.grammar) {
    for (const ShippedGrammar& shipped : shipped_grammars()) {
      for (const std::string& ending : shipped.extensions) {
        by_ending_.emplace("." + ending, shipped.name);
      }
    }
    return;
  }
  const Grammar grammar = value_or_throw(Grammar::load(*settings.grammar, settings.load));
  const RuleGraph& graph = *GrammarAccess::graph(grammar);
  for (const std::string& ending : graph.directives.extensions) {
    by_ending_.emplace("." + to_lower(ending), *settings.grammar);
  }
  grammars_.emplace(*settings.grammar, grammar);
  if (*settings.grammar != own_language) {
    formatter(0, *settings.grammar);
  }
}

bool Languages::is_known(const std::string& path) const {
  return by_ending_.contains(ending_of(path));
}

Formatter& Languages::formatter(std::size_t worker, const std::string& language) {
  std::map<std::string, Formatter>& own = formatters_[worker];
  if (!own.contains(language)) {
    std::unique_lock lock(loading_);
    if (!grammars_.contains(language)) {
      // By its ending, a file means the shipped grammar, even beside a file called `leo`.
      const auto graph = std::make_shared<RuleGraph>(
          load_rule_graph(*open_shipped(language, ".abnf"), settings_.load));
      grammars_.emplace(language, GrammarAccess::make(graph, settings_.load.start_rule));
    }
    const Grammar grammar = grammars_.at(language);
    lock.unlock();
    own.emplace(language, value_or_throw(Formatter::create(grammar, settings_.format)));
  }
  return own.at(language);
}

std::string Languages::format_grammar(const std::string& name, std::string_view bytes) const {
  const std::shared_ptr<const Source> source = decode_source(name, bytes).source;
  if (!is_document(*source, settings_.load.kind)) {
    return value_or_throw(format_abnf(bytes, settings_.format, name));
  }
  // Text that only fails to start with a rule is more likely a broken grammar than a document.
  if (!is_named_as_document(name) && read_document(source, {}).tree.definitions.empty()) {
    return value_or_throw(format_abnf(bytes, settings_.format, name));
  }
  throw Failure(ErrorKind::usage,
                "this is a document, which is never rewritten; --extract prints its grammar, --as "
                "grammar reads all of it as rules, and -g names another language",
                name);
}

std::string Languages::format(std::size_t worker, const std::string& name, std::string_view bytes) {
  const auto known = by_ending_.find(ending_of(name));
  const std::string language =
      settings_.grammar.value_or(known == by_ending_.end() ? own_language : known->second);
  return language == own_language ? format_grammar(name, bytes)
                                  : value_or_throw(formatter(worker, language).format(bytes, name));
}

} // namespace abnf::tools
