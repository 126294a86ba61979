#include <formatter/tools/fmt/languages.hpp>

#include <abnf/grammar.hpp>
#include <abnf/text/failure.hpp>
#include <abnf/text/file.hpp>
#include <abnf/text/notes.hpp>
#include <abnf/text/unicode.hpp>
#include <abnf/tools/support/shared_options.hpp>

#include <algorithm>

namespace abnf::tools {
namespace {

/// ABNF has a style of its own, which needs no layout.
constexpr const char* own_language = "abnf";

std::string ending_of(const std::string& path) {
  return to_lower(std::filesystem::path(path).extension().string());
}

/// Even where no file turns out to need it.
void require_layout(const std::string& name) {
  const auto is_named = [&](const ShippedGrammar& shipped) { return shipped.name == name; };
  if (std::error_code ignored; !name.empty() && name != "-" &&
                               !std::filesystem::exists(name, ignored) &&
                               std::ranges::none_of(shipped_grammars(), is_named)) {
    throw Failure(ErrorKind::file, "there is no such layout", name);
  }
}

/// Standard input, or a pipe that the shell has given a name.
bool is_nameless(const std::string& name) {
  return name == display_name("-") || name == "/dev/stdin" || name.starts_with("/dev/fd/") ||
         name.starts_with("/proc/self/fd/");
}

} // namespace

Languages::Languages(const LanguageSettings& settings, std::size_t workers, Console& console)
    : settings_(settings), formatters_(workers) {
  require_layout(settings.format.layout);
  if (!settings.grammar) {
    // A later version has a longer name, so it comes later.
    for (const ShippedGrammar& shipped : shipped_grammars()) {
      for (const std::string& ending : shipped.extensions) {
        by_ending_["." + ending].push_back(shipped.name);
      }
    }
    return;
  }
  const Grammar grammar =
      with_warnings_shown(value_or_throw(Grammar::load(*settings.grammar, settings.load)), console);
  for (const std::string& ending : grammar.rules().extensions()) {
    by_ending_["." + to_lower(ending)] = {*settings.grammar};
  }
  grammars_.emplace(*settings.grammar, grammar);
  if (*settings.grammar != own_language) {
    formatter(0, *settings.grammar, console.report());
  }
}

bool Languages::is_known(const std::string& path) const {
  return by_ending_.contains(ending_of(path));
}

Formatter& Languages::formatter(std::size_t worker, const std::string& language, Report& report) {
  std::map<std::string, Formatter>& own = formatters_[worker];
  if (!own.contains(language)) {
    std::unique_lock lock(loading_);
    if (!grammars_.contains(language)) {
      // By its ending, a file means the shipped grammar, even beside a file called `leo`.
      const RuleSet rules = value_or_throw(RuleSet::shipped(language, settings_.load));
      grammars_.emplace(language, value_or_throw(rules.starting_at(settings_.load.start_rule)));
    }
    const Grammar grammar = grammars_.at(language);
    const bool is_first = warned_.insert(language).second;
    lock.unlock();
    own.emplace(language, value_or_throw(Formatter::create(grammar, settings_.format)));
    for (const Diagnostic& warning :
         is_first ? own.at(language).warnings() : std::vector<Diagnostic>()) {
      report.add(warning);
    }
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

std::string Languages::format_program(std::size_t worker, std::span<const std::string> languages,
                                      const std::string& name, std::string_view bytes,
                                      Report& report) {
  std::optional<Error> furthest;
  std::optional<Error> unusable;
  for (const std::string& language : languages) {
    // `--layout` and `--rule` may suit only one of them.
    const Result<Formatter*> own =
        guarded<Formatter*>([&] { return &formatter(worker, language, report); });
    if (!own) {
      unusable = unusable.value_or(own.error());
      continue;
    }
    Result<std::string> result = (*own)->format(bytes, name);
    if (result || result.error().kind != ErrorKind::mismatch) {
      return value_or_throw(std::move(result));
    }
    if (!furthest || result.error().position().offset >= furthest->position().offset) {
      furthest = result.error();
      if (languages.size() > 1) {
        add_note(furthest->diagnostics.front(),
                 "no grammar for this ending parses the file; this is the error of " + language +
                     ", which got furthest");
      }
    }
  }
  throw Failure(furthest ? *std::move(furthest) : *std::move(unusable));
}

std::string Languages::format_unknown(const std::string& name, std::string_view bytes) const {
  if (!settings_.format.layout.empty()) {
    throw Failure(ErrorKind::usage, "--layout needs the grammar that it is for; name that with -g",
                  name);
  }
  const bool is_vouched_for = is_nameless(name) || settings_.load.kind == FileKind::grammar;
  const Result<std::string> formatted =
      guarded<std::string>([&] { return format_grammar(name, bytes); });
  if (is_vouched_for || (!formatted && formatted.error().kind != ErrorKind::mismatch) ||
      value_or_throw(is_plainly_abnf(bytes))) {
    return value_or_throw(formatted);
  }
  const std::string doubt =
      "neither its ending nor its text shows that this is a grammar; -g names "
      "its language, and -g abnf takes it as ABNF";
  if (formatted) {
    throw Failure(ErrorKind::usage, doubt, name);
  }
  Error error = formatted.error();
  error.diagnostics.resize(1);
  add_note(error.diagnostics.front(), doubt);
  throw Failure(std::move(error));
}

std::string Languages::format(std::size_t worker, const std::string& name, std::string_view bytes,
                              Report& report) {
  const auto known = by_ending_.find(ending_of(name));
  if (!settings_.grammar && known == by_ending_.end()) {
    return format_unknown(name, bytes);
  }
  const std::span<const std::string> languages = settings_.grammar
                                                     ? std::span(&*settings_.grammar, 1)
                                                     : std::span<const std::string>(known->second);
  if (languages.front() != own_language) {
    return format_program(worker, languages, name, bytes, report);
  }
  if (!settings_.format.layout.empty()) {
    report.add(Diagnostic{Severity::warning,
                          name,
                          {},
                          "ABNF has a style of its own, so --layout is not used",
                          {},
                          {}});
  }
  return format_grammar(name, bytes);
}

} // namespace abnf::tools
