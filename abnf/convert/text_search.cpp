#include <abnf/convert/text_search.hpp>

#include <abnf/generate/text_source.hpp>
#include <abnf/tables/spelling.hpp>
#include <abnf/text/failure.hpp>
#include <abnf/text/unicode.hpp>

#include <set>

namespace abnf {
namespace {

constexpr std::size_t short_texts_per_generated = 1000;
constexpr std::size_t max_short_size = 24;

/// A character of each kind that the rules tell apart.
std::vector<std::string> characters_of(Both<Matcher*> matchers, Both<RuleId> rules) {
  std::set<ValueSet> sets;
  for (std::size_t side = 0; side < 2; ++side) {
    const RuleGraph& graph = matchers[side]->graph();
    const RuleFlags used = used_rules(graph, rules[side]);
    for (const Expr& expr : graph.exprs) {
      if (used[expr.owner] && expr.kind == ExprKind::range) {
        sets.insert(clip(expr.min, expr.max, Domain::code_points));
      }
      for (const Value value : used[expr.owner] ? expr.text : U"") {
        const Value other = expr.ignores_case && is_letter(value) ? value ^ 0x20U : value;
        sets.insert(normalise({{value, value}, {other, other}}));
      }
    }
  }
  std::vector<ValueSet> kinds{clip(0, first_placeholder, Domain::code_points)};
  for (const ValueSet& set : sets) {
    std::vector<ValueSet> finer;
    for (const ValueSet& kind : kinds) {
      finer.insert(finer.end(), {intersect(kind, set), intersect(kind, complement(set))});
    }
    std::erase(finer, ValueSet());
    kinds = std::move(finer);
  }
  std::vector<std::string> characters;
  for (const ValueSet& kind : kinds) {
    const Value value = Spelling::plainest(kind);
    if (value <= 0xFF && matchers[0]->encoding() != Encoding::utf8) {
      characters.emplace_back(1, static_cast<char>(value));
    } else {
      append_utf8(characters.emplace_back(), value);
    }
  }
  return characters;
}

} // namespace

Both<std::optional<std::string>> search_texts(Both<Matcher*> matchers, Both<RuleId> rules,
                                              std::size_t max_texts) {
  Both<std::optional<std::string>> found;
  const auto is_done = [&] { return found[0] && found[1]; };
  const auto judge = [&](const std::string& text) {
    const bool is_old = matchers[0]->matches(text);
    if (std::optional<std::string>& best = found[is_old ? 0 : 1];
        is_old != matchers[1]->matches(text) && (!best || text.size() < best->size())) {
      best = text;
    }
  };
  const auto may_go_on = [](Matcher* matcher, const std::string& text) {
    matcher->begin();
    return matcher->feed(text);
  };
  const std::vector<std::string> characters = characters_of(matchers, rules);
  std::size_t tried = 0;
  judge("");
  for (std::deque<std::string> starts{""};
       !starts.empty() && tried < max_texts && starts.front().size() < max_short_size && !is_done();
       starts.pop_front()) {
    for (const std::string& character : characters) {
      ++tried;
      if (std::string text = starts.front() + character;
          may_go_on(matchers[0], text) || may_go_on(matchers[1], text)) {
        judge(starts.emplace_back(std::move(text)));
      }
    }
  }
  for (std::size_t side = 0; side < 2; ++side) {
    // A rule may have no texts.
    static_cast<void>(guarded<void>([&] {
      std::optional<TextSource> source;
      for (std::size_t count = 0;
           count < max_texts / short_texts_per_generated && (source || !found[side]); ++count) {
        judge((source ? *source
                      : source.emplace(matchers[side]->shared_graph(), rules[side],
                                       GenerateOptions{0, {}, matchers[side]->limits()}))
                  .match());
      }
    }));
  }
  return found;
}

} // namespace abnf
