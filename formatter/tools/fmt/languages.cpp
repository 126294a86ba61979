#include <formatter/tools/fmt/languages.hpp>

#include <abnf/grammar.hpp>
#include <abnf/text/failure.hpp>
#include <abnf/text/unicode.hpp>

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

  for (const std::string& ending : grammar.rules().extensions()) {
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
      const RuleSet rules = value_or_throw(RuleSet::shipped(language, settings_.load));
      grammars_.emplace(language, value_or_throw(rules.starting_at(settings_.load.start_rule)));
    }
    const Grammar grammar = grammars_.at(language);
    lock.unlock();
    own.emplace(language, value_or_throw(Formatter::create(grammar, settings_.format)));
  }
  return own.at(language);
}

std::string Languages::format_grammar(const std::string& name, std::string_view bytes) const {
  if (!value_or_throw(holds_document(bytes, name, settings_.load.kind))) {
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
