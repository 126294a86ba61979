// Makes the edits that findings carry, and proves that the rules are still the same.
#include <abnf/graph/loader.hpp>
#include <abnf/lint/checks.hpp>
#include <abnf/text/decoding.hpp>
#include <abnf/text/failure.hpp>

#include <algorithm>

namespace abnf {
namespace {

/// In order. Only the checks that have fixes are run.
std::vector<Edit> edits_for(const std::shared_ptr<const RuleGraph>& graph, LintOptions options) {
  for (const Check* check : check_registry()) {
    if (check != &checks::name_case && check != &checks::nonstandard_syntax) {
      options.disable.emplace_back(check->info.name);
    }
  }
  std::vector<Edit> edits;
  for (const Finding& finding : run_checks(graph, options)) {
    if (finding.diagnostic.file == graph->files->main_tree().source->name()) {
      edits.insert(edits.end(), finding.fix.begin(), finding.fix.end());
    }
  }
  const auto place = [](const Edit& edit) { return std::pair(edit.start.offset, edit.end.offset); };
  std::ranges::sort(edits, {}, place);
  edits.erase(std::ranges::unique(edits, {}, place).begin(), edits.end());
  return edits;
}

/// Nothing if two edits overlap.
std::optional<std::string> edited(std::string_view text, std::span<const Edit> edits) {
  std::string result;
  std::size_t copied = 0;
  for (const Edit& edit : edits) {
    if (edit.start.offset < copied) {
      return std::nullopt;
    }
    result.append(text.substr(copied, static_cast<std::size_t>(edit.start.offset - copied)))
        .append(edit.text);
    copied = static_cast<std::size_t>(edit.end.offset);
  }
  return result.append(text.substr(copied));
}

bool same_expr(const Expr& one, const Expr& other) {
  const auto parts = [](const Expr& expr) {
    return std::tie(expr.kind, expr.owner, expr.rule, expr.min, expr.max, expr.children, expr.text);
  };
  return parts(one) == parts(other) && (one.ignores_case == other.ignores_case ||
                                        std::ranges::none_of(one.text, is_letter<char32_t>));
}

bool same_rules(const RuleGraph& one, const RuleGraph& other) {
  return one.names == other.names && one.faults.size() == other.faults.size() &&
         std::ranges::equal(one.rules, other.rules, {}, &Rule::body, &Rule::body) &&
         std::ranges::equal(one.exprs, other.exprs, same_expr);
}

} // namespace

Result<FixedGrammar> fix_grammar(const std::string& path, const LintOptions& options) {
  return guarded<FixedGrammar>([&] {
    const LoadOptions load = lenient(options.load);
    NamedFile file = open_grammar(path, load);
    const auto graph = std::make_shared<const RuleGraph>(load_rule_graph(file, load));
    const std::vector<Edit> edits = edits_for(graph, options);
    const SyntaxTree& tree = graph->files->main_tree();
    if (edits.empty()) {
      return FixedGrammar{std::move(file.bytes), 0, tree.is_document};
    }
    const TextFormat format = decode_text(file.bytes).format;
    const std::optional<std::string> text = edited(tree.source->text(), edits);
    if (text && encode_text(tree.source->text(), format) == file.bytes) {
      file.bytes = encode_text(*text, format);
      if (same_rules(*graph, load_rule_graph(file, load))) {
        return FixedGrammar{std::move(file.bytes), edits.size(), false};
      }
    }
    throw Failure(ErrorKind::grammar, "the fixes would change more than spelling, so none was made",
                  file.name);
  });
}

} // namespace abnf
