#include <abnf/tools/lint/sarif.hpp>

#include <abnf/text/notes.hpp>
#include <abnf/text/unicode.hpp>
#include <abnf/tools/support/command_line.hpp>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <algorithm>

namespace abnf::tools {
namespace {

using Json = nlohmann::ordered_json;

/// SARIF reads single braces as placeholders.
Json message(std::string_view text) {
  std::string escaped;
  for (const char byte : text) {
    escaped.append(byte == '{' || byte == '}' ? 2 : 1, byte);
  }
  return {{"text", escaped}};
}

std::string uri_of(std::string_view path) {
  std::string uri = path.starts_with('/') ? "file://" : "";
  for (const char byte : path) {
    if (is_letter(byte) || is_digit(byte) ||
        std::string_view("-._~/").find(byte) != std::string_view::npos) {
      uri += byte;
    } else {
      uri += fmt::format("%{:02X}", static_cast<unsigned char>(byte));
    }
  }
  return uri;
}

Json location(const Diagnostic& diagnostic) {
  Json physical{{"artifactLocation", {{"uri", uri_of(diagnostic.file)}}}};
  if (diagnostic.position.line > 0) {
    physical["region"] = {{"startLine", diagnostic.position.line},
                          {"startColumn", diagnostic.position.column}};
  }
  return {{"physicalLocation", physical}};
}

Json describe_rule(const CheckInfo& check) {
  return {{"id", check.name},
          {"shortDescription", message(check.summary)},
          {"fullDescription", message(check.explanation)},
          {"defaultConfiguration",
           {{"enabled", check.is_on_by_default}, {"level", name_of(check.severity)}}}};
}

Json result(const Finding& finding, const std::vector<CheckInfo>& checks) {
  const Diagnostic& diagnostic = finding.diagnostic;
  Json object{
      {"ruleId", finding.check},
      {"ruleIndex", std::ranges::find(checks, finding.check, &CheckInfo::name) - checks.begin()},
      {"level", name_of(diagnostic.severity)},
      {"message", message(diagnostic.message)},
      {"locations", Json::array({location(diagnostic)})}};
  if (!finding.rule.empty()) {
    object["locations"][0]["logicalLocations"].push_back({{"name", finding.rule}});
  }
  for (const Diagnostic& note : diagnostic.notes) {
    Json related = location(note);
    related["id"] = &note - diagnostic.notes.data();
    related["message"] = message(note.message);
    object["relatedLocations"].push_back(related);
  }
  if (finding.witness) {
    object["properties"]["witness"] = *finding.witness;
  }
  return object;
}

} // namespace

std::string sarif_log(std::span<const Finding> findings, std::span<const Error> failures) {
  const std::vector<CheckInfo> checks = lint_checks();
  Json driver{{"name", "abnf-lint"}, {"version", product_version()}};
  for (const CheckInfo& check : checks) {
    driver["rules"].push_back(describe_rule(check));
  }
  Json invocation{{"executionSuccessful", failures.empty()}};
  for (const Error& failure : failures) {
    invocation["toolExecutionNotifications"].push_back(
        {{"level", "error"},
         {"message", message(failure.message())},
         {"locations", Json::array({location(failure.diagnostics.front())})}});
  }
  Json run{{"tool", {{"driver", driver}}},
           {"invocations", Json::array({invocation})},
           {"columnKind", "unicodeCodePoints"},
           {"results", Json::array()}};
  for (const Finding& finding : findings) {
    run["results"].push_back(result(finding, checks));
  }
  const Json log{{"$schema", "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/"
                             "sarif-schema-2.1.0.json"},
                 {"version", "2.1.0"},
                 {"runs", Json::array({run})}};
  return log.dump(2, ' ', true, Json::error_handler_t::replace) + "\n";
}

} // namespace abnf::tools
