#include <abnf/tools/run/cases.hpp>

#include <abnf/text/failure.hpp>
#include <abnf/text/file.hpp>
#include <abnf/text/unicode.hpp>
#include <abnf/tools/support/case_file.hpp>

#include <fmt/core.h>

#include <map>

namespace abnf::tools {
namespace {

/// Each holds caches, and a suite may have hundreds of start rules.
constexpr std::size_t max_kept_parsers = 32;

struct Candidate {
  Grammar grammar;
  ParseOptions options;
  Parser parser{grammar, options};
  /// Made for the first case that asks about ambiguity.
  std::optional<Parser> unambiguous = {};
};

/// Why a case failed.
struct Finding {
  std::string message;
  std::vector<Diagnostic> causes;
};

class CaseRunner {
public:
  CaseRunner(const std::optional<RuleSet>& rules, const RunSettings& settings,
             SharedCoverage* coverage, Console& console)
      : rules_(rules), settings_(settings), coverage_(coverage), console_(console) {}

  void run_file(const std::string& path) {
    console_.announce_reading(path, "the cases");
    const std::vector<Case> cases = read_cases(path);
    if (cases.empty()) {
      throw Failure(ErrorKind::file, "this case file has no cases, so nothing was tested",
                    display_name(path));
    }
    console_.expect_items(cases.size(), "case");
    for (const Case& test : cases) {
      const auto finding = guarded<std::optional<Finding>>([&] { return judge(test); });
      if (!finding) {
        report_.raise(Status::trouble);
        fail(path, test, {"it could not be run", finding.error().diagnostics});
      } else if (*finding) {
        fail(path, test, **finding);
      } else {
        ++passed_;
      }
      console_.count_item();
    }
  }

  [[nodiscard]] std::string totals() const {
    return fmt::format("{} passed, {} failed\n", passed_, failed_);
  }

private:
  void fail(const std::string& path, const Case& test, Finding finding) {
    ++failed_;
    report_.raise(Status::no);
    for (Diagnostic& cause : finding.causes) {
      cause.severity = Severity::note;
    }
    report_.add(Diagnostic{Severity::error,
                           display_name(path),
                           test.position,
                           fmt::format("case {} failed: {}", quote_text(test.id), finding.message),
                           {},
                           std::move(finding.causes)});
  }

  [[nodiscard]] Candidate make_candidate(const Case& test) const {
    LoadOptions load;
    ParseOptions parse = settings_.parse;
    parse.advise = false;
    for (const std::string& option : test.options) {
      if (option == "--strict" && test.grammar) {
        load.strict = true;
      } else if (option == "--forgive") {
        parse.forgive = true;
      } else {
        throw Failure(ErrorKind::usage,
                      fmt::format("a case cannot have the option {}, only --forgive and, with its "
                                  "own grammar, --strict",
                                  quote_text(option)));
      }
    }
    if (!test.grammar && !rules_) {
      throw Failure(ErrorKind::usage, "it has no grammar of its own, so a GRAMMAR is needed");
    }
    const RuleSet rules =
        test.grammar ? value_or_throw(RuleSet::from_text(*test.grammar, load)) : *rules_;
    const std::string& rule =
        test.rule.empty() && !test.grammar ? settings_.load.start_rule : test.rule;
    return {value_or_throw(rules.starting_at(rule)), parse};
  }

  std::optional<Finding> judge(const Case& test) {
    const auto make = [&] { return guarded<Candidate>([&] { return make_candidate(test); }); };
    if (test.grammar || !test.options.empty()) {
      Result<Candidate> own = make();
      return judge(test, own);
    }
    if (!by_rule_.contains(test.rule)) {
      if (by_rule_.size() == max_kept_parsers) {
        by_rule_.clear();
      }
      by_rule_.emplace(test.rule, make());
    }
    return judge(test, by_rule_.at(test.rule));
  }

  std::optional<Finding> judge(const Case& test, Result<Candidate>& candidate) {
    if (!candidate) {
      if (test.expect == Verdict::grammar_error && candidate.error().kind == ErrorKind::grammar) {
        return std::nullopt;
      }
      throw Failure(candidate.error());
    }
    const Result<void> checked = candidate->parser.check(test.input);
    if (!checked && !is_verdict(checked.error())) {
      throw Failure(checked.error());
    }
    if (checked && coverage_ != nullptr && !test.grammar) {
      coverage_->add(candidate->grammar, test.input);
    }
    const Verdict verdict = checked ? Verdict::accept : Verdict::reject;
    if (verdict != test.expect) {
      return Finding{fmt::format("expected {}, got {}", name_of(test.expect), name_of(verdict)),
                     checked ? std::vector<Diagnostic>() : checked.error().diagnostics};
    }
    if (checked) {
      return judge_match(test, *candidate);
    }
    if (test.offset && *test.offset != checked.error().position().offset) {
      return Finding{fmt::format("expected the mismatch at offset {}, not {}", *test.offset,
                                 checked.error().position().offset),
                     checked.error().diagnostics};
    }
    return std::nullopt;
  }

  static bool is_ambiguous(const Case& test, Candidate& candidate) {
    if (!candidate.unambiguous) {
      ParseOptions options = candidate.options;
      options.reject_ambiguity = true;
      candidate.unambiguous.emplace(candidate.grammar, options);
    }
    const Result<void> checked = candidate.unambiguous->check(test.input);
    if (!checked && checked.error().kind != ErrorKind::ambiguous) {
      throw Failure(checked.error());
    }
    return !checked;
  }

  static std::optional<Finding> judge_match(const Case& test, Candidate& candidate) {
    if (test.ambiguous && *test.ambiguous != is_ambiguous(test, candidate)) {
      return Finding{*test.ambiguous ? "expected several derivations, got one"
                                     : "expected one derivation, got several",
                     {}};
    }
    if (test.tree) {
      const std::string tree =
          value_or_throw(candidate.parser.parse_borrowed(test.input)).to_string(TreeFormat::sexp);
      if (tree != *test.tree) {
        return Finding{fmt::format("expected the tree {}, got {}", *test.tree, tree), {}};
      }
    }
    return std::nullopt;
  }

  const std::optional<RuleSet>& rules_;
  const RunSettings& settings_;
  SharedCoverage* coverage_;
  Console& console_;
  Report& report_ = console_.report();
  std::map<std::string, Result<Candidate>> by_rule_;
  std::size_t passed_ = 0;
  std::size_t failed_ = 0;
};

} // namespace

std::string run_cases(const std::optional<RuleSet>& rules, const RunSettings& settings,
                      SharedCoverage* coverage, Console& console) {
  CaseRunner runner(rules, settings, coverage, console);
  bool ran_any = false;
  for (const std::string& path : settings.case_files) {
    if (const Result<void> ran = guarded<void>([&] { runner.run_file(path); })) {
      ran_any = true;
    } else {
      console.report().add(ran.error());
    }
  }
  return ran_any ? runner.totals() : "";
}

} // namespace abnf::tools
