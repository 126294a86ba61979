#include <abnf/graph/undefined_names.hpp>

#include <abnf/graph/lender_search.hpp>
#include <abnf/graph/suggestions.hpp>
#include <abnf/syntax/mistakes.hpp>
#include <abnf/text/notes.hpp>
#include <abnf/text/unicode.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace abnf {
namespace {

/// By name in lower case.
using Comments = std::unordered_map<std::string, Location>;

/// The comments that look like definitions, as in `a = b; b = "x";`.
Comments commented_definitions(const FileStack& files) {
  Comments found;
  for (const auto& [file, origin, surroundings, stand_ins] : files) {
    for (const Span comment : file.comments) {
      const std::string_view text = file.source->text(comment);
      const std::size_t begin = std::min(text.find_first_not_of("; \t"), text.size());
      const std::size_t end = text.find_first_of(" \t=", begin);
      const std::size_t sign = text.find_first_not_of(" \t", end);
      if (sign != std::string_view::npos && text[sign] == '=') {
        found.try_emplace(to_lower(text.substr(begin, end - begin)),
                          Location{file.source.get(), comment});
      }
    }
  }
  return found;
}

Diagnostic diagnose_undefined(Location name, const Rule& user, Suggester& suggester,
                              const Comments& comments) {
  if (std::optional<std::string> message = explain_false_name(name)) {
    return name.diagnose(Severity::error, *std::move(message));
  }
  Diagnostic diagnostic = name.diagnose(Severity::error, suggester.no_such_rule(name.text()));
  if (const auto comment = comments.find(to_lower(name.text())); comment != comments.end()) {
    diagnostic.notes.push_back(comment->second.diagnose(
        Severity::note, "this does not define it: \";\" starts a comment"));
  } else if (diagnostic.position.column == 1) {
    diagnostic.notes.push_back(user.location.diagnose(
        Severity::note, "a line without \"=\" continues the rule before it"));
  } else if (name.text().starts_with("u_") || name.text().starts_with("e_")) {
    diagnostic.notes.push_back(name.diagnose(
        Severity::note,
        "if this is one of APG's user-defined terminals, which are code, it needs a rule"));
  }
  return diagnostic;
}

/// The cited RFCs that could not be asked for a name; empty when there are none.
std::string absent_rfcs(Shelf& shelf, Volume& user) {
  constexpr std::size_t max_named = 8;
  std::vector<std::uint32_t> absent;
  for (const RfcNumber rfc : user.clues().cited()) {
    if (!shelf.has(rfc) && !defines_notation(rfc)) {
      absent.push_back(static_cast<std::uint32_t>(rfc));
    }
  }
  if (absent.empty()) {
    return {};
  }
  const std::size_t named = std::min(absent.size(), max_named);
  return fmt::format(
      "{}: RFC {}{}",
      shelf.has_folders() ? "these are cited, and in no folder of RFCs"
                          : "if a cited RFC defines it, name a folder of RFCs with -L; it cites",
      fmt::join(std::span(absent).first(named), ", "),
      named < absent.size() ? fmt::format(" and {} more", absent.size() - named) : "");
}

} // namespace

void report_undefined_names(RuleGraph& graph, Shelf& shelf, std::span<const UndefinedName> uses) {
  if (uses.empty()) {
    return;
  }
  Suggester suggester(graph);
  const Comments comments = commented_definitions(graph.files->stack);
  std::unordered_map<std::string, RuleId> last_user;
  std::unordered_map<const Scope*, std::string> absent;
  for (const auto& [use, scope, missing] : uses) {
    const Expr& expr = graph.exprs[use];
    const std::string_view name = expr.location.text();
    const auto entry = last_user.try_emplace(to_lower(name), no_id<RuleId>).first;
    if (std::exchange(entry->second, expr.owner) == expr.owner) {
      continue;
    }
    Diagnostic diagnostic =
        diagnose_undefined(expr.location, graph.rules[expr.owner], suggester, comments);
    const std::optional<RuleId> meant = suggester.suggestion_for(name);
    if (meant) {
      graph.rules[expr.owner].mentions.push_back(*meant);
    }
    if (missing) {
      diagnostic.message += fmt::format("{} may come from {}", meant ? " Or it" : "; it",
                                        shelf.describe_missing(*missing));
    } else if (!meant) {
      const auto [note, is_new] = absent.try_emplace(scope);
      note->second = is_new ? absent_rfcs(shelf, *shelf.volume_of(scope)) : note->second;
      if (!note->second.empty()) {
        add_note(diagnostic, note->second);
      }
    }
    graph.faults.push_back({FaultKind::undefined_rule, expr.owner, std::move(diagnostic)});
  }
}

} // namespace abnf
