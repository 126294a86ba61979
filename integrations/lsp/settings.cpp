#include <integrations/lsp/settings.hpp>

#include <integrations/lsp/uri.hpp>

#include <algorithm>

namespace abnf::lsp {
namespace {

namespace fs = std::filesystem;

/// The first of `wanted` in the client's order of preference.
std::string preferred(const Json& list, std::initializer_list<const char*> wanted) {
  for (const Json& entry : list) {
    if (std::ranges::any_of(wanted, [&](const char* name) { return entry == name; })) {
      return entry.get<std::string>();
    }
  }
  return {};
}

class SettingsReader {
public:
  SettingsReader(const Client& client, std::vector<std::string>& complaints)
      : root_(client.roots.empty() ? fs::path() : client.roots.front()), complaints_(complaints) {}

  Settings read(const Json& json) && {
    for (const auto& [key, value] : json.items()) {
      if (!value.is_null()) {
        take(key, value);
      }
    }
    return std::move(settings_);
  }

private:
  void take(const std::string& key, const Json& value) {
    constexpr std::size_t max_width = 1'000'000;
    if (key == "languages") {
      take_languages(value);
    } else if (key == "libraries") {
      take_libraries(value);
    } else if (key == "enable" || key == "disable") {
      take_checks(key, value, key == "enable" ? settings_.lint.enable : settings_.lint.disable);
    } else if (key == "strict" || key == "align") {
      (key == "strict" ? settings_.lint.load.strict : settings_.format.align) =
          holds(value.is_boolean(), key, "true or false") && value.get<bool>();
    } else if (key == "width") {
      const bool fits = value.is_number_unsigned() && value.get<std::size_t>() <= max_width;
      settings_.format.width =
          holds(fits, key, "a number of columns") ? value.get<std::size_t>() : 0;
    } else if (key != "path" && key != "trace") {
      // Those two are for the editor, and stand in the same section.
      complaints_.push_back("there is no setting \"" + key +
                            "\"; there are languages, libraries, enable, disable, strict, width "
                            "and align");
    }
  }

  bool holds(bool condition, const std::string& key, const char* wanted) {
    if (!condition) {
      complaints_.push_back("the setting \"" + key + "\" has to be " + wanted);
    }
    return condition;
  }

  /// Lua and Lisp have one value for an empty list and an empty table.
  std::vector<std::string> strings(const std::string& key, const Json& value) {
    const bool is_list = value.is_array() && std::ranges::all_of(value, &Json::is_string);
    return !value.empty() && holds(is_list, key, "a list of strings")
               ? value.get<std::vector<std::string>>()
               : std::vector<std::string>();
  }

  /// A shipped grammar's name stays as it is.
  [[nodiscard]] std::string located(const std::string& name) const {
    const auto is_named = [&](const ShippedGrammar& grammar) { return grammar.name == name; };
    const char* const home = std::getenv("HOME");
    if (name.starts_with("~/") && home != nullptr) {
      return home + name.substr(1);
    }
    std::error_code ignored;
    return std::ranges::any_of(shipped_grammars(), is_named)
               ? name
               : fs::absolute(root_ / name, ignored).string();
  }

  void take_languages(const Json& value) {
    const bool is_table = value.is_object() && std::ranges::all_of(value, &Json::is_string);
    if (value.empty() || !holds(is_table, "languages", "an object from endings to grammars")) {
      return;
    }
    for (const auto& [ending, grammar] : value.items()) {
      const std::size_t start = std::min(ending.find_first_not_of("*."), ending.size());
      settings_.languages[lower_case(ending.substr(start))] = located(grammar.get<std::string>());
    }
  }

  void take_libraries(const Json& value) {
    for (const std::string& name : strings("libraries", value)) {
      const fs::path path = located(name);
      if (std::error_code ignored; path.is_absolute() && !fs::exists(path, ignored)) {
        complaints_.push_back("the library " + path.string() + " does not exist");
      } else {
        settings_.lint.load.libraries.push_back(path);
      }
    }
  }

  void take_checks(const std::string& key, const Json& value, std::vector<std::string>& target) {
    for (const std::string& name : strings(key, value)) {
      if (const Result<CheckInfo> check = lint_check(name)) {
        target.push_back(name);
      } else {
        complaints_.push_back(check.error().message());
      }
    }
  }

  fs::path root_;
  std::vector<std::string>& complaints_;
  Settings settings_;
};

} // namespace

Client read_client(const Json& params) {
  const Json& can = field(params, {"capabilities"});
  const Json& document = field(can, {"textDocument"});
  Client client;
  if (preferred(field(can, {"general", "positionEncodings"}), {"utf-8", "utf-16"}) == "utf-8") {
    client.units = Units::utf8;
  }
  client.has_markdown = preferred(field(document, {"hover", "contentFormat"}),
                                  {"markdown", "plaintext"}) == "markdown";
  client.has_nested_symbols =
      field(document, {"documentSymbol", "hierarchicalDocumentSymbolSupport"}) == true;
  client.has_related_information =
      field(document, {"publishDiagnostics", "relatedInformation"}) == true;
  client.has_prepare_rename = field(document, {"rename", "prepareSupport"}) == true;
  client.has_versioned_edits =
      field(can, {"workspace", "workspaceEdit", "documentChanges"}) == true;
  client.can_watch_files =
      field(can, {"workspace", "didChangeWatchedFiles", "dynamicRegistration"}) == true;
  for (const Json& folder : field(params, {"workspaceFolders"})) {
    client.roots.push_back(path_of_uri(string_at(folder, {"uri"})));
  }
  if (client.roots.empty() && field(params, {"rootUri"}).is_string()) {
    client.roots.push_back(path_of_uri(string_at(params, {"rootUri"})));
  }
  return client;
}

bool has_own_settings(const Json& json) {
  const auto is_section = [](const Json& value) { return value.is_object() && !value.empty(); };
  return json.contains("abnf") || json.contains("languages") ||
         (json.is_object() && !std::ranges::all_of(json, is_section));
}

Settings read_settings(const Json& json, const Client& client,
                       const std::vector<fs::path>& libraries,
                       std::vector<std::string>& complaints) {
  const Json& own = json.contains("abnf") ? json["abnf"] : json;
  Settings settings = own.is_object() ? SettingsReader(client, complaints).read(own) : Settings();
  std::ranges::copy(libraries, std::back_inserter(settings.lint.load.libraries));
  return settings;
}

} // namespace abnf::lsp
