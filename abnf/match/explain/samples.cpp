#include <abnf/match/explain/samples.hpp>

#include <abnf/match/explain/units.hpp>
#include <abnf/text/unicode.hpp>

#include <algorithm>
#include <set>

namespace abnf {
namespace {

constexpr std::size_t max_samples = 160;
constexpr std::uint64_t max_sample_size = 80;

class Sampler {
public:
  Sampler(const Vocabulary& vocabulary, const ShortestTexts& shortest)
      : vocabulary_(vocabulary), graph_(vocabulary.graph()), shortest_(shortest) {}

  void add_wanted(ExprId id) {
    const RuleId owner = graph_.exprs[id].owner;
    if (graph_.rules[owner].body == id) {
      add_rule(owner);
    }
    for (const ExprId leader : vocabulary_.leaders(id)) {
      const Expr& expr = graph_.exprs[leader];
      // To turn a mistake into a comment is no repair.
      const bool is_in_filler =
          vocabulary_.is_filler(graph_.rules[expr.owner].body) && expr.owner != owner;
      if (is_in_filler) {
        continue;
      }
      if (expr.kind == ExprKind::reference) {
        add_rule(expr.rule);
      } else if (shortest_.is_possible(leader) &&
                 (leader == id || !vocabulary_.is_filler(leader))) {
        const bool is_range = expr.kind == ExprKind::range && expr.min < expr.max;
        add({shortest_.spelling().spell(expr), is_range ? graph_.rules[expr.owner].name : ""});
      }
    }
  }

  void add(Sample sample) {
    if (samples_.size() < max_samples && sample.text.size() <= max_sample_size &&
        seen_.emplace(sample.text, sample.kind.empty()).second) {
      samples_.push_back(std::move(sample));
    }
  }

  [[nodiscard]] std::vector<Sample> take() && { return std::move(samples_); }

private:
  void add_rule(RuleId rule) {
    const ExprId body = graph_.rules[rule].body;
    if (shortest_.size(body) == 0 || shortest_.size(body) > max_sample_size ||
        vocabulary_.sole_string(body)) {
      return;
    }
    std::string text;
    shortest_.append(text, body);
    const bool is_blank = std::ranges::all_of(text, is_white<char>);
    const bool is_token = graph_.directives.token && graph_.directives.lexical[rule];
    const bool is_word = unit_at(text, 0, Quotes::as_strings).size() == text.size() &&
                         (text.size() > 1 || is_word_byte(text.front()));
    if (is_blank || is_token || is_word) {
      add({std::move(text), is_blank ? "" : graph_.rules[rule].name});
    }
  }

  const Vocabulary& vocabulary_;
  const RuleGraph& graph_;
  const ShortestTexts& shortest_;
  std::vector<Sample> samples_;
  std::set<std::pair<std::string, bool>> seen_;
};

} // namespace

std::vector<Sample> samples_for(const Outlook& outlook, const Vocabulary& vocabulary,
                                const ShortestTexts& shortest) {
  Sampler sampler(vocabulary, shortest);
  for (const ExprId id : outlook.wanted) {
    sampler.add_wanted(id);
  }
  return std::move(sampler).take();
}

} // namespace abnf
