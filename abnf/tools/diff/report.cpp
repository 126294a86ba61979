#include <abnf/tools/diff/report.hpp>

#include <abnf/text/decoding.hpp>
#include <abnf/text/unicode.hpp>
#include <abnf/text/wording.hpp>
#include <abnf/tools/support/base64.hpp>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <functional>

namespace abnf::tools {
namespace {

void print_names(std::span<const RuleChange> changes, std::string_view heading,
                 const std::function<bool(const RuleChange&)>& is_wanted, TextWriter& out) {
  std::string names;
  for (const RuleChange& change : changes) {
    names += is_wanted(change) ? (names.empty() ? "" : ", ") + change.rule : "";
  }
  out << (names.empty() ? "" : fmt::format("{}: {}\n", heading, names));
}

} // namespace

void print_report(std::span<const RuleChange> changes, TextWriter& out) {
  using enum Change;
  for (const Change kind : {different, narrower, wider, unknown}) {
    for (const RuleChange& change : changes) {
      if (change.change != kind || change.is_inherited) {
        continue;
      }
      out << change.rule << ": " << name_of(kind) << '\n';
      out << (change.only_old ? "  only old: " + quote_text(*change.only_old) + '\n' : "");
      out << (change.only_new ? "  only new: " + quote_text(*change.only_new) + '\n' : "");
      out << (change.doubt.empty() ? "" : "  not proved: " + change.doubt + '\n');
    }
  }
  for (const Change kind : {different, narrower, wider, unknown}) {
    print_names(
        changes, fmt::format("{} through other rules", name_of(kind)),
        [&](const RuleChange& change) { return change.change == kind && change.is_inherited; },
        out);
  }
  for (const Change kind : {removed, added}) {
    print_names(
        changes, name_of(kind), [&](const RuleChange& change) { return change.change == kind; },
        out);
  }
  const auto count =
      static_cast<std::size_t>(std::ranges::count(changes, same, &RuleChange::change));
  if (changes.size() > 1) {
    out << fmt::format("same: {} of {}\n", count, count_of(changes.size(), "rule"));
  } else if (count == 1) {
    out << changes.front().rule << ": same\n";
  }
}

void print_json_lines(std::span<const RuleChange> changes, TextWriter& out) {
  for (const RuleChange& change : changes) {
    nlohmann::ordered_json line{{"rule", change.rule}, {"change", name_of(change.change)}};
    for (const auto& [field, text] :
         {std::pair("only_old", change.only_old), {"only_new", change.only_new}}) {
      line[field] = text ? nlohmann::ordered_json(*text) : nullptr;
      if (text && !is_utf8(*text)) {
        line[std::string(field) + "_base64"] = to_base64(*text);
      }
    }
    line["inherited"] = change.is_inherited;
    line["doubt"] = change.doubt.empty() ? nullptr : nlohmann::ordered_json(change.doubt);
    out << line.dump(-1, ' ', true, nlohmann::ordered_json::error_handler_t::replace) << '\n';
  }
}

} // namespace abnf::tools
