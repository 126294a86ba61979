#include <integrations/lsp/features.hpp>
#include <integrations/lsp/name_index.hpp>

#include <algorithm>

namespace abnf::lsp {
namespace {

constexpr int function_symbol = 12;
constexpr int function_completion = 3;

/// From the name in `host = <host, see [URI]>`, the way leads on to what the prose points to.
RuleId rule_behind(const NameIndex& index, const NameUse& name) {
  for (const NameUse* other : index.own()) {
    if (name.defines() && other->role == NameRole::prose && other->rule &&
        other->start.offset > name.start.offset &&
        other->end.offset == name.definition_end.offset) {
      return *other->rule;
    }
  }
  return *name.rule;
}

/// The file in the `;@import` at the cursor.
Json imported_file(const Request& request) {
  const Text& text = *request.document.text;
  const std::string_view line = trimmed(text.bytes(text.line(text.line_of(request.cursor()))));
  const std::size_t open = line.find('"');
  if (!line.starts_with(";@import") || open == std::string_view::npos) {
    return nullptr;
  }
  const std::string_view name = line.substr(open + 1, line.find('"', open + 1) - open - 1);
  return Places(request.workspace)
      .location((request.document.identity.parent_path() / name).string(), {}, {});
}

/// False in a string, a prose value, a number and a comment that is no directive.
bool takes_a_name(std::string_view before) {
  char closer = 0;
  for (std::size_t at = 0; at < before.size(); ++at) {
    if (closer != 0) {
      closer = before[at] == closer ? '\0' : closer;
    } else if (before[at] == ';') {
      const std::string_view rest = before.substr(at);
      return std::ranges::any_of(
          std::initializer_list<std::string_view>{";@start ", ";@token ", ";@skip ", ";@exclude ",
                                                  ";@forbid ", ";@longest "},
          [&](std::string_view directive) { return rest.starts_with(directive); });
    } else if (before[at] == '"' || before[at] == '<') {
      closer = before[at] == '"' ? '"' : '>';
    }
  }
  return closer == 0 && !before.ends_with('%');
}

/// In a draft, names are offered only on the lines of a rule, and on the next one.
bool is_among_rules(const Request& request, const NameIndex& index, std::size_t line) {
  const Text& text = *request.document.text;
  const Result<bool> is_draft = holds_document(
      text.bytes(), request.document.path.string(),
      is_named_as_grammar(request.document) ? FileKind::grammar : FileKind::automatic);
  return (is_draft && !*is_draft) || std::ranges::any_of(index.own(), [&](const NameUse* name) {
           const Span span = index.definition_span(*name);
           return name->defines() && text.line_of(span.begin) <= line &&
                  line <= text.line_of(span.end) + 1;
         });
}

} // namespace

Json definition(const Request& request) {
  NameIndex index(request.workspace, request.document);
  const NameUse* const name = index.at(request.cursor());
  if (name == nullptr || !name->rule) {
    return imported_file(request);
  }
  Json locations = Json::array();
  for (const NameUse* target : index.definitions_of(rule_behind(index, *name))) {
    if (Json location = index.places().location(target->file, target->start, target->end);
        target->role != NameRole::restatement && !location.is_null()) {
      locations.push_back(std::move(location));
    }
  }
  return locations;
}

Json outline(const Request& request) {
  const NameIndex index(request.workspace, request.document);
  const Text& text = *request.document.text;
  Json symbols = Json::array();
  for (const NameUse* name : index.own()) {
    if (!name->defines()) {
      continue;
    }
    Json& symbol = symbols.emplace_back(Json{{"name", name->text}, {"kind", function_symbol}});
    Json range = text.range(index.definition_span(*name));
    if (request.workspace->client.has_nested_symbols) {
      symbol["range"] = std::move(range);
      symbol["selectionRange"] = text.range(index.span(*name));
      symbol["detail"] = name->role == NameRole::extension ? "=/" : "";
    } else {
      symbol["location"] = {{"uri", request.document.uri}, {"range", std::move(range)}};
    }
  }
  return symbols;
}

Json completion(const Request& request) {
  const NameIndex index(request.workspace, request.document);
  const Text& text = *request.document.text;
  const std::size_t line = text.line_of(request.cursor());
  Span word{request.cursor(), request.cursor()};
  while (word.begin > text.line(line).begin && is_name_character(text.bytes()[word.begin - 1])) {
    --word.begin;
  }
  // In `2DIG`, the digit is a repeat.
  const std::size_t token_start = word.begin;
  while (word.begin < word.end &&
         std::isdigit(static_cast<unsigned char>(text.bytes()[word.begin])) != 0) {
    ++word.begin;
  }
  Json items = Json::array();
  if (!index.rules() || !takes_a_name(text.bytes({text.line(line).begin, token_start})) ||
      !is_among_rules(request, index, line)) {
    return items;
  }
  const Json range = text.range(word);
  for (const RuleInfo& rule : index.rules()->list()) {
    if (index.rules()->find(rule.name) == rule.id) {
      const std::string name(rule.name);
      items.push_back({{"label", name},
                       {"kind", function_completion},
                       {"detail", std::filesystem::path(rule.file).filename().string()},
                       {"sortText", (rule.is_own ? "0" : "1") + lower_case(name)},
                       {"textEdit", {{"range", range}, {"newText", name}}}});
    }
  }
  return items;
}

} // namespace abnf::lsp
