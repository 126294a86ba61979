#include <abnf/diagrams.hpp>

#include <abnf/generate/examples.hpp>
#include <abnf/graph/analysis.hpp>
#include <abnf/graph/loader.hpp>
#include <abnf/match/grammar_access.hpp>
#include <abnf/text/decoding.hpp>
#include <abnf/text/failure.hpp>
#include <formatter/diagram/markup.hpp>
#include <formatter/diagram/railroad.hpp>
#include <formatter/diagram/rule_texts.hpp>

#include <fmt/core.h>
#include <range/v3/range/conversion.hpp>
#include <range/v3/view/filter.hpp>
#include <range/v3/view/indices.hpp>
#include <range/v3/view/transform.hpp>

#include <algorithm>
#include <set>

namespace abnf {
namespace {

/// The grammar's own, and then the core rules and libraries' rules that they need.
std::vector<RuleId> rules_to_show(const RuleGraph& graph) {
  const RuleFlags is_shown = rules_of_grammar(graph);
  auto rules = ranges::views::indices(graph.rules.size()) |
               ranges::views::transform(id_at<RuleId>) |
               ranges::views::filter([&](RuleId rule) -> bool { return is_shown[rule]; }) |
               ranges::to_vector;
  std::ranges::stable_partition(rules, [&](RuleId rule) { return graph.rules[rule].is_own(); });
  return rules;
}

class Page {
public:
  Page(const Grammar& grammar, const DiagramOptions& options)
      : graph_(*GrammarAccess::graph(grammar)), start_(GrammarAccess::start(grammar)),
        options_(options), budget_(options.limits), rules_(rules_to_show(graph_)),
        examples_(GrammarAccess::graph(grammar), rules_, options.limits),
        uses_(graph_.rules.size()), users_(graph_.rules.size()) {
    const RuleFlags is_shown = rules_of_grammar(graph_);
    for (const Expr& expr : graph_.exprs) {
      if (expr.kind == ExprKind::reference && is_shown[expr.owner]) {
        uses_[expr.owner].insert(expr.rule);
        users_[expr.rule].insert(expr.owner);
      }
    }
  }

  std::string write() {
    budget_.reset();
    std::string html = head();
    for (const RuleId rule : rules_) {
      html += section(rule);
      require_memory(html.size(), budget_.max_memory());
      budget_.check();
    }
    return html.append(
        fmt::format("</main>\n<script>\n{}</script>\n</body>\n</html>\n", page_script()));
  }

private:
  [[nodiscard]] std::string link(RuleId rule) const {
    return fmt::format(R"(<a href="#{}">{}</a>)", escape_markup(anchor_of(graph_, rule)),
                       escape_markup(graph_.rules[rule].name));
  }

  [[nodiscard]] std::string links(std::string_view title, const std::set<RuleId>& rules) const {
    std::string list;
    for (const RuleId rule : rules) {
      list.append(list.empty() ? "" : ", ").append(link(rule));
    }
    return list.empty() ? list : fmt::format("<dt>{}</dt><dd>{}</dd>\n", title, list);
  }

  std::string head() {
    const std::string preface = texts_.preface(graph_.files->main_tree());
    return fmt::format(
        R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{0}</title>
<style>
{1}{2}</style>
</head>
<body>
<h1>{0}</h1>
{3}<p class="legend">The start rule is {4}. Follow a track from left to right. Round boxes are terminals, square
ones are rules, and dashed ones are prose, which matches nothing.</p>
<form role="search"><input id="filter" type="search" placeholder="Filter rules by name" aria-label="Filter rules by name"><output id="shown"></output></form>
<main>
)",
        escape_markup(options_.title.empty()
                          ? std::filesystem::path(graph_.files->main.name).filename().string()
                          : options_.title),
        diagram_style(), page_style(),
        preface.empty() ? "" : fmt::format("<pre>{}</pre>\n", escape_markup(preface)),
        link(start_));
  }

  std::string example(RuleId rule) {
    const std::optional<std::string> text = examples_.of(rule);
    if (!text) {
      return examples_.matches_nothing(rule) ? "none: it matches nothing" : "none that is short";
    }
    if (text->empty()) {
      return "the empty text";
    }
    // Quotes show where white space is, and tell an escape from a backslash.
    const bool is_plain =
        escape_text(*text) == *text && text->front() != ' ' && text->back() != ' ';
    return fmt::format("<code>{}</code>", escape_markup(is_plain ? *text : quote_text(*text)));
  }

  std::string section(RuleId id) {
    const Rule& rule = graph_.rules[id];
    const std::string origin =
        rule.origin == RuleOrigin::built_in ? "core rule"
        : rule.origin == RuleOrigin::grammar
            ? ""
            : "from " +
                  std::filesystem::path(rule.location.source->name_at(rule.location.span.begin))
                      .filename()
                      .string();
    return fmt::format(R"(<section id="{}" data-rule="{}">
<h2>{}{}</h2>
<figure>{}</figure>
<pre>{}</pre>
<dl>
<dt>Shortest</dt><dd>{}</dd>
{}{}</dl>
</section>
)",
                       escape_markup(anchor_of(graph_, id)), escape_markup(rule.name), link(id),
                       origin.empty() ? ""
                                      : fmt::format(" <small>{}</small>", escape_markup(origin)),
                       draw_rule(graph_, id, DiagramUse::in_page), escape_markup(texts_.of(rule)),
                       example(id), links("Uses", uses_[id]), links("Used by", users_[id]));
  }

  const RuleGraph& graph_;
  RuleId start_;
  const DiagramOptions& options_;
  Budget budget_;
  std::vector<RuleId> rules_;
  Examples examples_;
  RuleTexts texts_;
  IdVector<RuleId, std::set<RuleId>> uses_;
  IdVector<RuleId, std::set<RuleId>> users_;
};

} // namespace

Result<std::string> diagram_page(const Grammar& grammar, const DiagramOptions& options) {
  return guarded<std::string>([&] { return Page(grammar, options).write(); });
}

Result<std::string> diagram_svg(const Grammar& grammar, std::string_view rule) {
  return guarded<std::string>([&] {
    const RuleGraph& graph = *GrammarAccess::graph(grammar);
    return draw_rule(graph, require_rule(graph, rule), DiagramUse::alone) + '\n';
  });
}

} // namespace abnf
