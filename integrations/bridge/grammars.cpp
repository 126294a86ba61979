// The operations that read a grammar.
#include <integrations/bridge/options.hpp>
#include <integrations/bridge/reports.hpp>

#include <abnf/lint/lint.hpp>

namespace abnf::bridge {
namespace {

/// The grammar that a request names.
struct NamedGrammar {
  explicit NamedGrammar(const Request& request)
      : options(request), name(options.text("name")), load(options.for_loading(request.input)),
        text(load.files ? load.files(name) : std::nullopt) {
    if (text) {
      reporter = Reporter(name, *text, options.units(), Reporter::Subject::grammar);
    }
  }
  NamedGrammar(const NamedGrammar&) = delete;
  NamedGrammar& operator=(const NamedGrammar&) = delete;

  [[nodiscard]] LintOptions for_linting() const {
    return {load, options.texts("enable"), options.texts("disable"), options.limits()};
  }

  Options options;
  std::string name;
  LoadOptions load;
  std::optional<std::string> text;
  Reporter reporter;
};

void require_shipped(const std::string& name) {
  std::string names;
  for (const ShippedGrammar& grammar : shipped_grammars()) {
    if (grammar.name == name) {
      return;
    }
    names += (names.empty() ? "" : ", ") + grammar.name;
  }
  throw refusal(ErrorKind::file, "no shipped grammar has this name; there are " + names);
}

Answer handle_for(Grammar grammar, const FileSupplier& files, Reporter& reporter) {
  Json json{{"start", grammar.start_rule()},
            {"others", grammar.other_entry_points()},
            {"warnings", reporter.describe(grammar.warnings())}};
  return {std::move(json), {}, std::make_unique<Handle>(std::move(grammar), files)};
}

Answer describe(const RuleSet& rules) {
  Json list = Json::array();
  for (const RuleInfo& rule : rules.list()) {
    list.push_back({{"name", rule.name},
                    {"own", rule.is_own},
                    {"file", rule.file},
                    {"line", rule.position.line},
                    {"column", rule.position.column}});
  }
  return {{{"rules", std::move(list)}}};
}

void add_finding(const Finding& finding, Reporter& reporter, Json& list) {
  const std::string& file = finding.diagnostic.file;
  Json json = reporter.describe(finding.diagnostic);
  json["check"] = finding.check;
  json["rule"] = finding.rule.empty() ? Json() : Json(finding.rule);
  json["witness"] = finding.witness ? Json(*finding.witness) : Json();
  json["end"] = reporter.offset(file, finding.end);
  json["fixable"] = !finding.fix.empty();
  list.push_back(std::move(json));
  for (const Finding& other : finding.others) {
    add_finding(other, reporter, list);
  }
}

} // namespace

Answer load(const Request& request) {
  NamedGrammar named(request);
  if (named.load.files && !named.text) {
    require_shipped(named.name);
  }
  Grammar grammar = named.reporter.value_of(Grammar::load(named.name, named.load));
  // A wrong default for later calls is refused now.
  static_cast<void>(named.options.for_parsing(grammar));
  return handle_for(std::move(grammar), named.load.files, named.reporter);
}

Answer start_at(const Request& request) {
  Reporter reporter;
  return handle_for(
      reporter.value_of(request.grammar->grammar.starting_at(Options(request).text("start"))),
      request.grammar->files, reporter);
}

Answer list_rules(const Request& request) {
  if (request.grammar != nullptr) {
    return describe(request.grammar->grammar.rules());
  }
  NamedGrammar named(request);
  return describe(named.reporter.value_of(RuleSet::load(named.name, named.load)));
}

Answer lint_grammar(const Request& request) {
  NamedGrammar named(request);
  Json list = Json::array();
  for (const Finding& finding : named.reporter.value_of(lint(named.name, named.for_linting()))) {
    add_finding(finding, named.reporter, list);
  }
  return {{{"findings", std::move(list)}}};
}

Answer fix(const Request& request) {
  NamedGrammar named(request);
  return {Json::object(),
          named.reporter.value_of(fix_grammar(named.name, named.for_linting())).bytes};
}

Answer list_shipped(const Request&) {
  Json list = Json::array();
  for (const ShippedGrammar& grammar : shipped_grammars()) {
    list.push_back(
        {{"name", grammar.name}, {"title", grammar.title}, {"extensions", grammar.extensions}});
  }
  return {{{"grammars", std::move(list)}}};
}

} // namespace abnf::bridge
