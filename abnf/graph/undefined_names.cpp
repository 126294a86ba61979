#include <abnf/graph/undefined_names.hpp>

#include <abnf/graph/suggestions.hpp>
#include <abnf/syntax/mistakes.hpp>
#include <abnf/text/unicode.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace abnf {
namespace {

/// By name in lower case.
using Comments = std::unordered_map<std::string, Location>;

/// The comments that look like definitions, as in `a = b; b = "x";`.
Comments commented_definitions(const FileStack& files) {
  Comments found;
  for (const auto& [file, origin] : files) {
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
  if (is_misspelled_value(name)) {
    return name.diagnose(
        Severity::error,
        fmt::format("no rule named \"{0}\"; did you mean the value %{0}?", name.text()));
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

} // namespace

void report_undefined_names(RuleGraph& graph, std::span<const ExprId> uses) {
  if (uses.empty()) {
    return;
  }
  Suggester suggester(graph);
  const Comments comments = commented_definitions(graph.files->stack);
  std::unordered_map<std::string, RuleId> last_user;
  for (const ExprId use : uses) {
    const Expr& expr = graph.exprs[use];
    const auto entry = last_user.try_emplace(to_lower(expr.location.text()), no_id<RuleId>).first;
    if (std::exchange(entry->second, expr.owner) != expr.owner) {
      if (const std::optional<RuleId> meant = suggester.suggestion_for(expr.location.text())) {
        graph.rules[expr.owner].mentions.push_back(*meant);
      }
      graph.faults.push_back(
          {FaultKind::undefined_rule, expr.owner,
           diagnose_undefined(expr.location, graph.rules[expr.owner], suggester, comments)});
    }
  }
}

} // namespace abnf
