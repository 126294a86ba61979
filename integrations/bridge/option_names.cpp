#include <integrations/bridge/option_names.hpp>

#include <cctype>
#include <string_view>

namespace abnf::bridge {
namespace {

struct Renaming {
  std::string_view flag;
  std::string_view python;
  /// Empty where it is the same.
  std::string_view javascript = {};
};

/// The first that fits is taken.
constexpr Renaming renamings[] = {
    {"--timeout SECONDS", "the option `timeout`"},
    {"--depth N", "the option `depth`"},
    {"--as grammar", "the `kind` \"grammar\""},
    {"--max-memory", "`max_memory`", "`maxMemory`"},
    {"--max_memory", "`max_memory`", "`maxMemory`"},
    {"--max-size", "`max_size`", "`maxSize`"},
    {"--max_size", "`max_size`", "`maxSize`"},
    {"--reject_ambiguity", "`reject_ambiguity`", "`rejectAmbiguity`"},
    {"--near_miss", "`near_miss`", "`nearMiss`"},
    {"--all_rules", "`all_rules`", "`allRules`"},
    {"--with file", "file of `overlays`"},
    {"--with", "`overlays`"},
    {"--check", "check()"},
    {"--fix", "fix()"},
    {"--lines takes", "a loop could take"},
    {"-L or ABNF_PATH", "`libraries`"},
    {"-L", "`libraries`"},
    {"-r", "`start`"},
    {"abnf-lint --explain all", "the manual's page of checks"},
    {"docs/layouts.md", "the manual's page of layouts"},
    {"abnf-run --list", "shipped_grammars()", "shippedGrammars()"},
};
/// Their options have the same names.
constexpr std::string_view plain_flags[] = {
    "align",  "bytes", "count", "depth",  "disable", "enable",    "encoding", "forgive",
    "format", "keep",  "kind",  "layout", "name",    "libraries", "newline",  "overlays",
    "reflow", "seed",  "start", "strict", "timeout", "title",     "width"};

#ifdef __EMSCRIPTEN__
constexpr bool is_for_javascript = true;
#else
constexpr bool is_for_javascript = false;
#endif

bool starts_with_word(std::string_view text, std::string_view word) {
  return text.starts_with(word) &&
         (text.size() == word.size() ||
          (std::isalnum(static_cast<unsigned char>(text[word.size()])) == 0 &&
           text[word.size()] != '-'));
}

/// Appends the option for a flag at the start of `rest`. Returns the flag's length, or 0.
std::size_t rename_flag(std::string_view rest, std::string& out) {
  for (const auto& [flag, python, javascript] : renamings) {
    if (starts_with_word(rest, flag)) {
      out += is_for_javascript && !javascript.empty() ? javascript : python;
      return flag.size();
    }
  }
  for (const std::string_view name : plain_flags) {
    if (rest.starts_with("--") && starts_with_word(rest.substr(2), name)) {
      out.append("`").append(name).append("`");
      return name.size() + 2;
    }
  }
  return 0;
}

std::string renamed(std::string_view message) {
  std::string out;
  bool is_quoted = false;
  for (std::size_t at = 0; at < message.size();) {
    const bool starts_word =
        !is_quoted && (at == 0 || message[at - 1] == ' ' || message[at - 1] == '(');
    std::size_t length = starts_word ? rename_flag(message.substr(at), out) : 0;
    if (length == 0) {
      length = is_quoted && message[at] == '\\' ? 2 : 1;
      is_quoted = is_quoted != (message[at] == '"');
      out += message.substr(at, length);
    }
    at += length;
  }
  return out;
}

} // namespace

Diagnostic with_option_names(Diagnostic diagnostic) {
  diagnostic.message = renamed(diagnostic.message);
  for (Diagnostic& note : diagnostic.notes) {
    note = with_option_names(std::move(note));
  }
  return diagnostic;
}

} // namespace abnf::bridge
