#include <abnf/tables/plan.hpp>
#include <abnf/tables/vocabulary.hpp>
#include <abnf/text/unicode.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace abnf {
namespace {

/// How far a word is looked for through other rules.
constexpr int max_word_depth = 4;
constexpr std::size_t max_visited_exprs = 200;
constexpr std::size_t max_words = 1000;

bool is_space(std::uint64_t value) {
  return value == ' ' || (value >= '\t' && value <= '\r');
}

bool is_visible(char32_t value) {
  return value > ' ' && value < 0x7F;
}

/// As the grammar could write it, but for `'"'`, which reads better than `%x22`.
std::string spell(std::u32string_view text) {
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

} // namespace

Vocabulary::Vocabulary(const RuleGraph& graph, const ProgramSpec& spec)
    : graph_(graph), start_(spec.start), nullable_(nullable_exprs(graph)),
      productive_(matchable_exprs(graph, spec)) {}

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
        !std::all_of(expr.text.begin(), expr.text.end(), is_space) ||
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

/// The one visible string that `id` amounts to, padding aside.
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
    words.push_back({spell(std::u32string_view(expr.text).substr(origin.first))});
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
      words.push_back({fmt::format("%x{:02X}-{:02X}", expr.min, expr.max)});
    } else {
      words.push_back({spell(expr.text)});
    }
  });
}

void Vocabulary::add_words(RuleId rule, std::vector<Word>& words, int depth) const {
  const Rule& definition = graph_.rules[rule];
  const std::optional<ExprId> string = sole_string(definition.body);
  if (string && definition.origin != RuleOrigin::built_in) {
    words.push_back({spell(graph_.exprs[*string].text)});
  } else if (is_padding(definition.body)) {
    words.push_back({definition.name, true});
  } else if (nullable_[definition.body] && depth < max_word_depth && words.size() < max_words) {
    // A rule that may be empty is never missing, so its name would not say what is.
    add_words(definition.body, words, depth + 1);
  } else {
    words.push_back({definition.name});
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
