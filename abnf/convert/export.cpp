#include <abnf/convert/export.hpp>

#include <abnf/convert/abnf_writer.hpp>
#include <abnf/convert/backtracking.hpp>
#include <abnf/convert/grammar_writer.hpp>
#include <abnf/convert/obstacles.hpp>
#include <abnf/convert/pattern_writer.hpp>
#include <abnf/convert/translation.hpp>
#include <abnf/graph/loader.hpp>
#include <abnf/match/grammar_access.hpp>
#include <abnf/text/failure.hpp>
#include <abnf/text/notes.hpp>
#include <abnf/text/unicode.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace abnf {
namespace {

constexpr std::size_t max_shown_loop = 200;

class Exporter {
public:
  Exporter(const Grammar& grammar, ExportFormat format, const ExportOptions& options)
      : graph_(*GrammarAccess::graph(grammar)), start_(GrammarAccess::start(grammar)),
        format_(format), options_(options), domain_(domain_of(default_encoding(graph_))),
        budget_(options.limits) {
    budget_.reset();
  }

  Export run() && {
    const bool is_pattern = format_ <= ExportFormat::python;
    if (!is_pattern && (!options_.keep.empty() || options_.depth)) {
      throw Failure(ErrorKind::usage,
                    "--keep and --depth are for patterns, and this format has rules");
    }
    std::vector<RuleId> roots{start_};
    const bool has_all =
        options_.all_rules && (format_ == ExportFormat::abnf || format_ == ExportFormat::ebnf);
    for (const RuleId rule : graph_.rules.ids()) {
      roots.insert(roots.end(), has_all && graph_.rules[rule].is_own() && rule != start_ ? 1 : 0,
                   rule);
    }
    reached_ = reachable_rules(live_references(graph_), roots);
    refuse_obstacles(has_all);
    result_.text = format_ == ExportFormat::abnf ? write_abnf(graph_, roots)
                   : is_pattern                  ? pattern()
                                                 : rules(roots);
    mention_bytes();
    return std::move(result_);
  }

private:
  [[nodiscard]] const Rule& start() const { return graph_.rules[start_]; }
  void remark(Severity severity, std::string message) {
    result_.diagnostics.push_back(start().location.diagnose(severity, std::move(message)));
  }

  void refuse_obstacles(bool has_all) const {
    const auto refuse = [&](Diagnostic diagnostic) {
      if (has_all) {
        add_note(diagnostic, "-r exports one rule and what it needs");
      }
      throw Failure({ErrorKind::grammar, {std::move(diagnostic)}, {}});
    };
    for (const Fault& fault : graph_.faults) {
      if (has_all && fault.blocks && fault.rule != no_id<RuleId> && reached_[fault.rule]) {
        refuse(fault.diagnostic);
      }
    }
    if (const auto directive = find_directive(graph_, reached_)) {
      const Rule& rule = graph_.rules[directive->first];
      refuse(rule.location.diagnose(
          Severity::error,
          directive->second == ";@token"
              ? fmt::format("\"{}\" matches tokens, and no other format can say what ;@token and "
                            "its two levels do; a lexical rule can be exported",
                            rule.name)
              : fmt::format("{} changes what \"{}\" matches, and no other format can say that",
                            directive->second, rule.name)));
    }
    if (const auto prose = find_prose(graph_, reached_, live_exprs(graph_));
        prose && format_ != ExportFormat::abnf) {
      const Expr& expr = graph_.exprs[*prose];
      refuse(expr.location.diagnose(Severity::error,
                                    fmt::format("the prose in \"{}\" cannot be exported; define it "
                                                "with --with, or follow a citation with -L",
                                                graph_.rules[expr.owner].name)));
    }
  }

  void mention_bytes() {
    const auto is_high = [&](const Expr& expr) {
      return reached_[expr.owner] &&
             (expr.kind == ExprKind::range
                  ? expr.max > 0x7F
                  : std::ranges::any_of(expr.text, [](char32_t value) { return value > 0x7F; }));
    };
    if (format_ != ExportFormat::abnf && domain_ == Domain::bytes &&
        std::ranges::any_of(graph_.exprs, is_high)) {
      remark(Severity::note, "the grammar reads bytes, some beyond ASCII, so match bytes or their "
                             "Latin-1 text; for characters, add ;@encoding utf-8");
    }
  }

  std::string rules(std::span<const RuleId> roots) {
    Terms terms(Terms::Style::as_written, budget_);
    Translation translation(graph_, terms,
                            {.domain = domain_,
                             .keeps_rules = true,
                             .has_nullable_calls = format_ == ExportFormat::gbnf});
    TermList calls;
    std::ranges::transform(roots, std::back_inserter(calls),
                           [&](RuleId root) { return translation.term_of(root); });
    if (calls.front() == Terms::nothing) {
      throw Failure({ErrorKind::grammar,
                     {start().location.diagnose(Severity::error, "this rule matches no text")},
                     {}});
    }
    std::erase(calls, Terms::nothing);
    if (format_ == ExportFormat::gbnf) {
      translation.remove_left_recursion();
    }
    return write_grammar(terms, calls, format_, domain_);
  }

  /// The shortest way from `rule` back to itself, through others if there is one.
  [[nodiscard]] std::string cycle_through(RuleId rule) const {
    const Digraph references = live_references(graph_);
    std::multimap<RuleId, RuleId> uses;
    for (const auto [from, to] : references.arcs) {
      uses.emplace(id_at<RuleId>(from), id_at<RuleId>(to));
    }
    std::map<RuleId, RuleId> before;
    for (std::deque<RuleId> pending{rule}; !pending.empty() && !before.contains(rule);
         pending.pop_front()) {
      for (auto [use, end] = uses.equal_range(pending.front()); use != end; ++use) {
        if (use->first != use->second && before.try_emplace(use->second, use->first).second) {
          pending.push_back(use->second);
        }
      }
    }
    before.try_emplace(rule, rule);
    std::string cycle = graph_.rules[rule].name;
    for (RuleId link = before.at(rule); link != rule; link = before.at(link)) {
      cycle.insert(0, graph_.rules[link].name + " -> ");
    }
    return graph_.rules[rule].name + " -> " + cycle;
  }

  void settle_nesting(const Terms& terms, TermId term, std::span<const RuleId> nesting) {
    if (nesting.empty() ||
        (!options_.depth && (format_ == ExportFormat::pcre2 || !terms[term].has_call))) {
      return;
    }
    const Rule& rule = graph_.rules[nesting.back()];
    if (!options_.depth) {
      throw Failure(
          {ErrorKind::grammar,
           {rule.location.diagnose(
               Severity::error, fmt::format("\"{}\" nests ({}), which this pattern cannot follow; "
                                            "--depth N bounds that, and pcre2 has recursion",
                                            rule.name, cycle_through(nesting.back())))},
           {}});
    }
    result_.diagnostics.push_back(rule.location.diagnose(
        Severity::note,
        fmt::format("nesting ({}) is followed to a depth of {}; deeper texts do not match",
                    cycle_through(nesting.back()), *options_.depth)));
  }

  TermId tamed(Terms& terms, TermId term) {
    const Result<Tamed> done = guarded<Tamed>([&] { return tame_loops(terms, term); });
    if (!done && (done.error().kind != ErrorKind::limit || options_.limits.timeout)) {
      throw Failure(done.error());
    }
    if (!done) {
      budget_.reset();
      remark(Severity::warning, "the pattern is too large to check for ambiguity, so a "
                                "backtracking engine may take exponential time on it");
    } else if (done->risk) {
      const bool is_short =
          terms[*done->risk].size < max_shown_loop && !terms[*done->risk].has_call;
      remark(Severity::warning,
             fmt::format("{} may match a text in several ways, so a backtracking engine may take "
                         "exponential time; re2 does not",
                         is_short ? "the loop " +
                                        write_pattern(terms, *done->risk, format_, domain_).text
                                  : "a loop"));
    }
    return done ? done->term : term;
  }

  std::string pattern() {
    TranslationOptions how{.domain = domain_, .depth = options_.depth};
    for (const std::string& name : options_.keep) {
      std::ranges::copy(require_rules_called(graph_, name), std::back_inserter(how.captured));
    }
    Terms terms(Terms::Style::shortest, budget_);
    Translation translation(graph_, terms, how);
    TermId term = translation.term_of(start_);
    settle_nesting(terms, term, translation.nesting_rules());
    if (term == Terms::nothing) {
      remark(Severity::warning, "this rule matches no text, and nor does its pattern");
    }
    // What is too long is refused before it is studied.
    Pattern written = write_pattern(terms, term, format_, domain_);
    if (format_ != ExportFormat::re2) {
      term = tamed(terms, term);
      written = write_pattern(terms, term, format_, domain_);
    }
    for (const std::string& name : options_.keep) {
      if (std::ranges::none_of(require_rules_called(graph_, name),
                               [&](RuleId rule) { return written.captured.contains(rule); })) {
        throw Failure(
            ErrorKind::usage,
            fmt::format("{} cannot be a group: \"{}\" does not use it, or only inside a recursion",
                        quote_text(name), start().name));
      }
    }
    return std::move(written.text);
  }

  const RuleGraph& graph_;
  RuleId start_;
  ExportFormat format_;
  const ExportOptions& options_;
  Domain domain_;
  Budget budget_;
  RuleFlags reached_;
  Export result_;
};

} // namespace

Result<Export> export_grammar(const Grammar& grammar, ExportFormat format,
                              const ExportOptions& options) {
  return guarded<Export>([&] { return Exporter(grammar, format, options).run(); });
}

} // namespace abnf
