#include <abnf/lint/witness_search.hpp>

#include <abnf/generate/variations.hpp>
#include <abnf/text/failure.hpp>

#include <algorithm>

namespace abnf {
namespace {

constexpr std::size_t max_searched_rules = 4000;
constexpr std::uint64_t total_work = 24'000'000;
constexpr std::size_t total_texts = 60'000;
constexpr std::size_t max_texts_per_rule = 600;
constexpr std::uint64_t max_work_per_text = 300'000;
/// The first texts of a rule are also tried with each character doubled, which is how a separator
/// comes to stand inside an element.
constexpr std::size_t mutated_texts = 4;
constexpr std::size_t max_mutated_size = 16;

} // namespace

WitnessSearch::WitnessSearch(LintContext& lint) : lint_(lint), shortest_(lint.graph()) {
  const RuleGraph& graph = lint.graph();
  std::vector<Vertex> roots;
  std::ranges::transform(lint.rules(), std::back_inserter(roots), index_of<RuleId>);
  std::vector<RuleId> probed = graph.directives.lexer_rules();
  for (const Vertex vertex : depth_first_order(reference_digraph(graph), roots).post_order) {
    const auto rule = id_at<RuleId>(vertex);
    const Expr& body = graph.exprs[graph.rules[rule].body];
    // Tokens overlap by design, as a keyword and a name do.
    if (std::ranges::binary_search(lint.rules(), rule) && !body.children.empty() &&
        rule != graph.directives.token && rules_.size() < max_searched_rules) {
      rules_.push_back(rule);
      probed.push_back(rule);
    } else if (graph.directives.token && graph.directives.lexical[rule]) {
      probed.push_back(rule);
    }
  }
  std::ranges::sort(probed);
  probed.erase(std::unique(probed.begin(), probed.end()), probed.end());
  MatchOptions options;
  options.encoding = spelling().encoding();
  options.limits = lint.options().limits;
  options.limits.timeout.reset();
  options.free_work = max_work_per_text;
  options.expands_tokens = false;
  probe_.emplace(lint.shared_graph(), probed, options);
}

void WitnessSearch::run(const std::function<bool(RuleId, const std::string&)>& attempt) {
  for (std::size_t index = 0; index < rules_.size() && !has_given_up_; ++index) {
    lint_.keep_to_limits();
    // What one rule leaves is shared among the rest.
    const std::uint64_t left = total_work - std::min(total_work, probe_->work_done());
    search_rule(rules_[index], left / (rules_.size() - index),
                std::min(max_texts_per_rule, total_texts / rules_.size()), attempt);
  }
}

void WitnessSearch::search_rule(RuleId rule, std::uint64_t work, std::size_t texts,
                                const std::function<bool(RuleId, const std::string&)>& attempt) {
  const std::uint64_t end = probe_->work_done() + work;
  const auto wants_more = [&](const std::string& text) {
    const std::uint64_t before = probe_->work_done();
    const Result<bool> answer = guarded<bool>([&] { return attempt(rule, text); });
    // A limit that comes before any work is the tables' own, and would come every time.
    has_given_up_ = !answer && probe_->work_done() == before;
    return answer && *answer && probe_->work_done() < end;
  };
  Variations variations(shortest_, rule);
  for (std::size_t count = 0; count < texts; ++count) {
    const std::optional<std::string> text = variations.next();
    if (!text || !wants_more(*text)) {
      return;
    }
    for (std::size_t at = 0; count < mutated_texts && at < std::min(text->size(), max_mutated_size);
         ++at) {
      if (!wants_more(std::string(*text).insert(at, 1, (*text)[at]))) {
        return;
      }
    }
  }
}

} // namespace abnf
