#include <tests/support/naive_recogniser.hpp>

#include <algorithm>

namespace abnf::testing {
namespace {

void add(NaiveRecogniser::Ends& sum, const NaiveRecogniser::Ends& ends, int times = 1) {
  for (const auto& [end, count] : ends) {
    int& total = sum[end];
    total = std::min(2, total + count * times);
  }
}

char32_t lower_case(char32_t value) {
  return value >= U'A' && value <= U'Z' ? value + (U'a' - U'A') : value;
}

} // namespace

std::u32string byte_values(std::string_view bytes) {
  std::u32string values;
  for (const char byte : bytes) {
    values.push_back(static_cast<unsigned char>(byte));
  }
  return values;
}

std::size_t terminal_length(const Expr& terminal) {
  return terminal.kind == ExprKind::range ? 1 : terminal.text.size();
}

bool terminal_takes(const Expr& terminal, std::size_t index, char32_t value) {
  if (terminal.kind == ExprKind::range) {
    return terminal.min <= value && value <= terminal.max;
  }
  const char32_t wanted = terminal.text[index];
  return terminal.ignores_case ? lower_case(wanted) == lower_case(value) : wanted == value;
}

NaiveRecogniser::NaiveRecogniser(const RuleGraph& graph, RuleId start, std::u32string text)
    : graph_(graph), root_(graph.rules[start].body), text_(std::move(text)) {
  while (changed_) {
    changed_ = false;
    ++round_;
    update(root_, 0);
  }
}

int NaiveRecogniser::derivations() const {
  const Ends& all = ends(root_, 0);
  return all.contains(length()) ? all.at(length()) : 0;
}

bool NaiveRecogniser::is_viable_prefix() const {
  return matches() || ends(root_, 0).contains(length() + 1);
}

const NaiveRecogniser::Ends& NaiveRecogniser::ends(ExprId expr, std::size_t start) const {
  return chart_.at(key(expr, start)).ends;
}

std::size_t NaiveRecogniser::key(ExprId expr, std::size_t start) const {
  return start * graph_.exprs.size() + index_of(expr);
}

// An entry is evaluated once a round; a recursive use sees the last round's value.
const NaiveRecogniser::Ends& NaiveRecogniser::update(ExprId expr, std::size_t start) {
  Entry& entry = chart_[key(expr, start)];
  if (entry.round != round_) {
    entry.round = round_;
    Ends found = evaluate(graph_.exprs[expr], start);
    changed_ = changed_ || found != entry.ends;
    entry.ends = std::move(found);
  }
  return entry.ends;
}

NaiveRecogniser::Ends NaiveRecogniser::evaluate(const Expr& expr, std::size_t start) {
  Ends found;
  switch (expr.kind) {
  case ExprKind::alternation:
    for (const ExprId child : expr.children) {
      add(found, update(child, start));
    }
    return found;
  case ExprKind::concatenation:
    found = {{start, 1}};
    for (const ExprId child : expr.children) {
      found = advance(found, child);
    }
    return found;
  case ExprKind::repetition:
    return repeat(expr, start);
  case ExprKind::reference:
    return update(graph_.rules[expr.rule].body, start);
  case ExprKind::string:
  case ExprKind::range:
    return take(expr, start);
  case ExprKind::prose:
  case ExprKind::broken:
    break;
  }
  return found;
}

NaiveRecogniser::Ends NaiveRecogniser::advance(const Ends& starts, ExprId expr) {
  Ends found;
  for (const auto& [start, count] : starts) {
    add(found, update(expr, start), count);
  }
  return found;
}

NaiveRecogniser::Ends NaiveRecogniser::repeat(const Expr& repetition, std::size_t start) {
  Ends found;
  Ends reached = {{start, 1}};
  for (std::uint64_t count = 0; count < repetition.max; ++count) {
    Ends next = advance(reached, repetition.children.front());
    if (next == reached) {
      // Every count from here to the upper bound has these ends.
      add(found, reached, repetition.min < repetition.max ? 2 : 1);
      return found;
    }
    if (count >= repetition.min) {
      add(found, reached);
    }
    reached = std::move(next);
  }
  add(found, reached);
  return found;
}

NaiveRecogniser::Ends NaiveRecogniser::take(const Expr& terminal, std::size_t start) const {
  const std::size_t end = start + terminal_length(terminal);
  for (std::size_t at = start; at < std::min(end, length()); ++at) {
    if (!terminal_takes(terminal, at - start, text_[at])) {
      return {};
    }
  }
  return {{std::min(end, length() + 1), 1}};
}

} // namespace abnf::testing
