#include <abnf/generate/variations.hpp>

#include <algorithm>

namespace abnf {
namespace {

constexpr std::size_t max_text_size = 200;
constexpr std::size_t max_steps = 2000;
constexpr std::uint32_t max_depth = 5;
constexpr std::size_t max_departures = 4;
constexpr std::uint32_t max_plans = 20'000;
constexpr std::size_t max_neighbours = 3;
constexpr std::uint32_t departure_cost = 3;

} // namespace

Variations::Variations(const ShortestTexts& shortest, RuleId rule)
    : shortest_(shortest), graph_(shortest.graph()), rule_(rule) {
  plans_.emplace();
  std::vector<ExprId> pending{graph_.rules[rule].body};
  while (!pending.empty() && neighbours_.size() < max_neighbours) {
    const Expr& expr = graph_.exprs[pending.back()];
    pending.pop_back();
    pending.insert(pending.end(), expr.children.rbegin(), expr.children.rend());
    if (!expr.text.empty() && std::ranges::count(neighbours_, expr.text.front()) == 0) {
      neighbours_.push_back(expr.text.front());
    }
  }
}

std::optional<std::string> Variations::next() {
  while (!plans_.empty()) {
    const Plan plan = plans_.top();
    plans_.pop();
    departures_ = plan.departures;
    choices_.clear();
    text_.clear();
    steps_ = 0;
    write(graph_.rules[rule_].body, 0);
    if (steps_ <= max_steps) {
      plan_further(plan);
      if (seen_.insert(text_).second) {
        return text_;
      }
    }
  }
  return std::nullopt;
}

void Variations::plan_further(const Plan& done) {
  const std::uint32_t first = done.departures.empty() ? 0 : done.departures.back().choice + 1;
  if (done.departures.size() == max_departures) {
    return;
  }
  for (std::uint32_t choice = first; choice < choices_.size(); ++choice) {
    for (std::uint32_t option = 1; option < choices_[choice].options && planned_ < max_plans;
         ++option) {
      Plan plan{done.cost + departure_cost + choices_[choice].depth, ++planned_, done.departures};
      // The rule's own alternatives are all tried before the late ones of other rules.
      plan.cost += done.departures.empty() && choices_[choice].depth == 0 ? 0 : option / 4;
      plan.departures.push_back({choice, option});
      plans_.push(std::move(plan));
    }
  }
}

std::uint32_t Variations::choose(std::size_t options, std::uint32_t& depth) {
  choices_.push_back({static_cast<std::uint32_t>(options), depth});
  if (departures_.empty() || departures_.front().choice + 1 != choices_.size()) {
    return 0;
  }
  const std::uint32_t option = departures_.front().option;
  departures_ = departures_.subspan(1);
  depth = 0;
  return option;
}

void Variations::write_range(const Expr& range, std::uint32_t depth) {
  const ValueSet values = shortest_.spelling().values_of(range);
  std::vector<Value> options{Spelling::plainest(values)};
  for (const Value value : neighbours_) {
    if (!intersect(values, {{value, value}}).empty()) {
      options.push_back(value);
    }
  }
  options.insert(options.end(), {values.front().first, values.back().last});
  // Which character it is rarely matters.
  depth += 2;
  shortest_.spelling().append(text_, options[choose(options.size(), depth)]);
}

void Variations::write(ExprId id, std::uint32_t depth) {
  const Expr& expr = graph_.exprs[id];
  if (++steps_ > max_steps || shortest_.size(id) > max_text_size || text_.size() > max_text_size) {
    steps_ = max_steps + 1;
    return;
  }
  if (depth > max_depth || expr.kind == ExprKind::string) {
    shortest_.append(text_, id);
    return;
  }
  shortest_.separate(text_, expr);
  if (expr.kind == ExprKind::range) {
    write_range(expr, depth);
  } else if (expr.kind == ExprKind::reference) {
    write(graph_.rules[expr.rule].body, depth + 1);
  } else if (expr.kind == ExprKind::concatenation) {
    for (const ExprId child : expr.children) {
      write(child, depth);
    }
  } else if (expr.kind == ExprKind::repetition) {
    const std::uint64_t count =
        expr.min +
        choose(static_cast<std::size_t>(std::min<std::uint64_t>(expr.max - expr.min, 2) + 1),
               depth);
    for (std::uint64_t done = 0; done < count && steps_ <= max_steps; ++done) {
      write(expr.children.front(), depth);
    }
  } else {
    // The shortest alternative changes places with the first.
    const ExprId best = shortest_.best_alternative(id);
    const std::uint32_t option = choose(expr.children.size(), depth);
    write(option == 0 ? best : expr.children[expr.children[option] == best ? 0 : option], depth);
  }
}

} // namespace abnf
