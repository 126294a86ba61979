#include <abnf/tools/lint/sarif.hpp>

#include <abnf/text/notes.hpp>
#include <abnf/text/underline.hpp>
#include <abnf/text/unicode.hpp>
#include <abnf/tools/support/base64.hpp>
#include <abnf/tools/support/command_line.hpp>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <map>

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

Json region(Position start, Position end) {
  return {{"startLine", start.line},
          {"startColumn", start.column},
          {"endLine", end.line},
          {"endColumn", end.column}};
}

Json location(const Diagnostic& diagnostic, Position end) {
  Json physical{{"artifactLocation", {{"uri", uri_of(diagnostic.file)}}}};
  if (diagnostic.position.line > 0) {
    physical["region"] = region(diagnostic.position, end);
  }
  return {{"physicalLocation", physical}};
}

Json location(const Diagnostic& diagnostic) {
  return location(diagnostic, underline_end(diagnostic));
}

Json describe_rule(const CheckInfo& check) {
  const std::string_view severity =
      check.severity == Severity::note ? "recommendation" : name_of(check.severity);
  Json help = message(fmt::format("{}\n\nFor example:\n\n{}", check.explanation, check.example));
  help["markdown"] =
      message(fmt::format("{}\n\n```abnf\n{}```\n", check.explanation, check.example))["text"];
  return {{"id", check.name},
          {"shortDescription", message(check.summary)},
          {"fullDescription", message(check.explanation)},
          {"help", help},
          {"defaultConfiguration",
           {{"enabled", check.is_on_by_default}, {"level", name_of(check.severity)}}},
          {"properties", {{"tags", Json::array({"abnf"})}, {"problem.severity", severity}}}};
}

/// Names a finding from run to run. It holds no position, so it outlives edits to other rules.
class Fingerprints {
public:
  std::string next(const Finding& finding) {
    const Excerpt& excerpt = finding.diagnostic.excerpt;
    const std::size_t begin = std::min(excerpt.begin, excerpt.text.size());
    // FNV-1a, which unlike `std::hash` is the same everywhere.
    std::uint64_t hash = 0xCBF2'9CE4'8422'2325;
    for (const char byte :
         fmt::format("{}\n{}\n{}\n{}", finding.diagnostic.file, finding.check, finding.rule,
                     excerpt.text.substr(begin, excerpt.end - begin))) {
      hash = (hash ^ static_cast<unsigned char>(byte)) * 0x100'0000'01B3;
    }
    return fmt::format("{:016x}:{}", hash, ++counts_[hash]);
  }

private:
  std::map<std::uint64_t, std::size_t> counts_;
};

Json related_locations(const Finding& finding) {
  Json all = Json::array();
  const auto add = [&](const Diagnostic& diagnostic, Position end) {
    Json related = location(diagnostic, end);
    related["id"] = all.size();
    related["message"] = message(diagnostic.message);
    all.push_back(std::move(related));
  };
  for (const Diagnostic& note : finding.diagnostic.notes) {
    const bool is_at_finding = note.file == finding.diagnostic.file &&
                               note.position.offset == finding.diagnostic.position.offset;
    add(note, is_at_finding ? finding.end : underline_end(note));
  }
  for (const Finding& other : finding.others) {
    add(other.diagnostic, other.end);
  }
  return all;
}

Json fix(const Finding& finding) {
  Json change{{"artifactLocation", {{"uri", uri_of(finding.diagnostic.file)}}}};
  for (const Edit& edit : finding.fix) {
    change["replacements"].push_back({{"deletedRegion", region(edit.start, edit.end)},
                                      {"insertedContent", {{"text", edit.text}}}});
  }
  return {{"description", message("Write " + quote_text(finding.fix.front().text))},
          {"artifactChanges", Json::array({change})}};
}

Json result(const Finding& finding, const std::vector<CheckInfo>& checks,
            Fingerprints& fingerprints) {
  const Diagnostic& diagnostic = finding.diagnostic;
  Json object{
      {"ruleId", finding.check},
      {"ruleIndex", std::ranges::find(checks, finding.check, &CheckInfo::name) - checks.begin()},
      {"level", name_of(diagnostic.severity)},
      {"message", message(diagnostic.message)},
      {"locations", Json::array({location(diagnostic, finding.end)})},
      {"partialFingerprints", {{"ruleAndText/v1", fingerprints.next(finding)}}}};
  if (!finding.rule.empty()) {
    object["locations"][0]["logicalLocations"].push_back({{"name", finding.rule}});
  }
  if (Json related = related_locations(finding); !related.empty()) {
    object["relatedLocations"] = std::move(related);
  }
  if (!finding.fix.empty()) {
    object["fixes"] = Json::array({fix(finding)});
  }
  if (finding.witness) {
    object["properties"]["witness"] = *finding.witness;
    object["properties"]["witnessBase64"] = to_base64(*finding.witness);
  }
  return object;
}

} // namespace

std::string sarif_log(std::span<const Finding> findings, std::span<const Error> failures) {
  const std::vector<CheckInfo> checks = lint_checks();
  Json driver{{"name", "abnf-lint"},
              {"version", product_version()},
              {"semanticVersion", product_version()}};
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
  Fingerprints fingerprints;
  for (const Finding& finding : findings) {
    run["results"].push_back(result(finding, checks, fingerprints));
  }
  const Json log{{"$schema", "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/"
                             "sarif-schema-2.1.0.json"},
                 {"version", "2.1.0"},
                 {"runs", Json::array({run})}};
  return log.dump(2, ' ', true, Json::error_handler_t::replace) + "\n";
}

} // namespace abnf::tools
