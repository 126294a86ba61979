#include <abnf/graph/padding.hpp>
#include <abnf/tables/plan.hpp>
#include <abnf/tables/vocabulary.hpp>
#include <abnf/text/unicode.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace abnf {
namespace {

/// How far a word is looked for through other rules.
constexpr int max_word_depth = 4;
constexpr std::size_t max_visited_exprs = 200;
constexpr std::size_t max_words = 1000;

bool is_visible(char32_t value) {
  return value > ' ' && value < 0x7F;
}

} // namespace

std::string spell_string(std::u32string_view text) {
  if (!std::all_of(text.begin(), text.end(),
                   [](char32_t value) { return value == ' ' || is_visible(value); })) {
    std::string values = "%x";
    for (const char32_t value : text) {
      values += fmt::format("{:02X}.", std::uint32_t{value});
    }
    values.pop_back();
    return values;
  }
  std::string letters;
  for (const char32_t value : text) {
    append_utf8(letters, value);
  }
  const char quote = letters.find('"') == std::string::npos ? '"' : '\'';
  return quote + letters + quote;
}

Diagnostic note_on_prose(const RuleGraph& graph, ExprId prose) {
  const Expr& expr = graph.exprs[prose];
  const std::optional<RuleId> named = rule_named_by(graph, expr);
  return expr.location.diagnose(
      Severity::note,
      fmt::format("a match from here may need the prose in {}, and prose matches nothing; {}",
                  graph.rules[expr.owner].name,
                  named ? fmt::format("to use the rule {}, drop the angle brackets",
                                      graph.rules[*named].name)
                        : "define the rule in a --with file, or name the document that has it "
                          "with -L"));
}

Vocabulary::Vocabulary(const RuleGraph& graph, const ProgramSpec& spec)
    : graph_(graph), start_(spec.start), nullable_(nullable_exprs(graph)),
      productive_(matchable_exprs(graph, spec)), filler_(filler_exprs(graph)),
      parents_(graph.exprs.size(), no_id<ExprId>) {
  for (const ExprId id : graph.exprs.ids()) {
    for (const ExprId child : graph.exprs[id].children) {
      parents_[child] = id;
    }
  }
}

template <class Visit>
void Vocabulary::for_each_leader(ExprId id, const Visit& visit) const {
  const Expr& expr = graph_.exprs[id];
  if (!productive_[id] || (expr.kind == ExprKind::repetition && expr.max == 0) ||
      (expr.kind == ExprKind::string && expr.text.empty())) {
    return;
  }
  if (expr.children.empty()) {
    visit(id);
  }
  for (const ExprId child : expr.children) {
    for_each_leader(child, visit);
    if (expr.kind == ExprKind::concatenation && !nullable_[child]) {
      break;
    }
  }
}

bool Vocabulary::is_white_space(ExprId id) const {
  std::vector<ExprId> found{id};
  for (std::size_t next = 0; next < found.size(); ++next) {
    const Expr& expr = graph_.exprs[found[next]];
    if (found.size() > max_visited_exprs ||
        !std::all_of(expr.text.begin(), expr.text.end(), is_white<char32_t>) ||
        (expr.kind == ExprKind::range && (expr.min < '\t' || expr.max > '\r'))) {
      return false;
    }
    found.insert(found.end(), expr.children.begin(), expr.children.end());
    if (expr.kind == ExprKind::reference) {
      const ExprId body = graph_.rules[expr.rule].body;
      if (std::find(found.begin(), found.end(), body) == found.end()) {
        found.push_back(body);
      }
    }
  }
  return true;
}

bool Vocabulary::is_in_optional_filler(ExprId id) const {
  for (; id != no_id<ExprId>; id = parents_[id]) {
    if (is_optional_filler(id)) {
      return true;
    }
  }
  return false;
}

bool Vocabulary::follows_only_filler(ExprId id) const {
  for (; parents_[id] != no_id<ExprId>; id = parents_[id]) {
    const Expr& parent = graph_.exprs[parents_[id]];
    if ((parent.kind == ExprKind::repetition && parent.max > 1 && !filler_[id]) ||
        (parent.kind == ExprKind::concatenation &&
         !std::all_of(parent.children.begin(), std::ranges::find(parent.children, id),
                      [&](ExprId before) { return is_optional_filler(before); }))) {
      return false;
    }
  }
  return true;
}

bool Vocabulary::stands_first(ExprId id) const {
  for (; parents_[id] != no_id<ExprId>; id = parents_[id]) {
    const Expr& parent = graph_.exprs[parents_[id]];
    if (parent.kind == ExprKind::concatenation && parent.children.front() != id) {
      return false;
    }
  }
  return true;
}

std::vector<ExprId> Vocabulary::leaders(ExprId id) const {
  std::vector<ExprId> found;
  std::set<RuleId> seen;
  const auto add = [&](ExprId leader) {
    const Expr& expr = graph_.exprs[leader];
    if (found.size() < max_words && !is_optional_filler(leader) &&
        (expr.kind != ExprKind::reference || seen.insert(expr.rule).second)) {
      found.push_back(leader);
    }
  };
  for_each_leader(id, add);
  // It grows as it is read.
  for (std::size_t next = 0; next < found.size();) {
    if (const Expr& expr = graph_.exprs[found[next++]]; expr.kind == ExprKind::reference) {
      for_each_leader(graph_.rules[expr.rule].body, add);
    }
  }
  return found;
}

std::optional<ExprId> Vocabulary::sole_string(ExprId id) const {
  for (int depth = 0; depth < 2 * max_word_depth; ++depth) {
    const Expr& expr = graph_.exprs[id];
    if (expr.kind == ExprKind::reference) {
      id = graph_.rules[expr.rule].body;
    } else if (expr.kind == ExprKind::concatenation) {
      const auto is_content = [&](ExprId child) { return !is_padding(child); };
      const auto content = std::find_if(expr.children.begin(), expr.children.end(), is_content);
      if (content == expr.children.end() ||
          std::any_of(content + 1, expr.children.end(), is_content)) {
        break;
      }
      id = *content;
    } else if (!expr.text.empty() && std::all_of(expr.text.begin(), expr.text.end(), is_visible)) {
      return id;
    } else {
      break;
    }
  }
  return std::nullopt;
}

bool Vocabulary::is_trivial(RuleId rule) const {
  const ExprId body = graph_.rules[rule].body;
  const std::optional<ExprId> string = sole_string(body);
  return is_white_space(body) || (string && graph_.exprs[*string].text.size() == 1);
}

void Vocabulary::add_words(const Origin& origin, std::vector<Word>& words) const {
  const Expr& expr = graph_.exprs[origin.expr];
  if (expr.kind == ExprKind::string) {
    words.push_back(
        {spell_string(std::u32string_view(expr.text).substr(origin.first)), false, origin.expr});
  } else if (origin.last > 0) {
    for (std::uint32_t index = origin.first; index < origin.last; ++index) {
      add_words(expr.children[index], words, 0);
    }
  } else {
    add_words(origin.expr, words, 0);
  }
}

void Vocabulary::add_words(RuleId rule, std::vector<Word>& words) const {
  add_words(rule, words, 0);
}

void Vocabulary::add_words(ExprId id, std::vector<Word>& words, int depth) const {
  for_each_leader(id, [&](ExprId leader) {
    const Expr& expr = graph_.exprs[leader];
    if (expr.kind == ExprKind::reference) {
      add_words(expr.rule, words, depth);
    } else if (expr.kind == ExprKind::range) {
      words.push_back({fmt::format("%x{:02X}-{:02X}", expr.min, expr.max), false, leader});
    } else {
      words.push_back({spell_string(expr.text), false, leader});
    }
  });
}

void Vocabulary::add_words(RuleId rule, std::vector<Word>& words, int depth) const {
  const Rule& definition = graph_.rules[rule];
  const std::optional<ExprId> string = sole_string(definition.body);
  if (string && definition.origin != RuleOrigin::built_in) {
    words.push_back({spell_string(graph_.exprs[*string].text), false, *string});
  } else if (is_padding(definition.body)) {
    words.push_back({definition.name, true, definition.body});
  } else if (nullable_[definition.body] && depth < max_word_depth && words.size() < max_words) {
    // A rule that may be empty is never missing, so its name would not say what is.
    add_words(definition.body, words, depth + 1);
  } else {
    words.push_back({definition.name, false, definition.body});
  }
}

std::optional<ExprId> Vocabulary::blocking_prose(ExprId expr) const {
  std::vector<ExprId> pending{expr};
  RuleFlags seen(graph_.rules.size(), false);
  while (!pending.empty()) {
    const ExprId id = pending.back();
    pending.pop_back();
    const Expr& part = graph_.exprs[id];
    if (productive_[id]) {
      continue;
    }
    if (part.kind == ExprKind::prose) {
      return id;
    }
    pending.insert(pending.end(), part.children.rbegin(), part.children.rend());
    if (part.kind == ExprKind::reference && !seen[part.rule]) {
      seen[part.rule] = true;
      pending.push_back(graph_.rules[part.rule].body);
    }
  }
  return std::nullopt;
}

} // namespace abnf
