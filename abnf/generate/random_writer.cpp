#include <abnf/generate/random_writer.hpp>

#include <abnf/generate/traits.hpp>
#include <abnf/text/unicode.hpp>

#include <algorithm>

namespace abnf {
namespace {

constexpr std::uint64_t fuel_per_byte = 40;
constexpr std::uint64_t least_fuel = 4000;
/// From here on, a share prefers the alternatives that can spend it.
constexpr std::uint64_t large_share = 24;
/// Of a word or a gap, most of the time.
constexpr std::uint64_t max_flat_count = 8;
/// How many alternatives are looked at, from a random one on.
constexpr std::size_t max_tried_alternatives = 256;

const ValueSet& visible_ascii() {
  static const ValueSet values{{' ', '~'}};
  return values;
}

/// Letters of some scripts, and emoji.
const ValueSet& visible_beyond_ascii() {
  static const ValueSet values{
      {0xC0, 0x17F}, {0x3B1, 0x3C9}, {0x410, 0x44F}, {0x4E00, 0x4E7F}, {0x1F600, 0x1F637}};
  return values;
}

std::uint64_t weight_of(std::uint8_t height) {
  return std::uint64_t{1} << (2U * height);
}

} // namespace

RandomWriter::RandomWriter(const ShortestTexts& shortest, RuleId start, std::uint64_t max_size,
                           Budget& budget)
    : shortest_(shortest), graph_(shortest.graph()), root_(graph_.rules[start].body),
      max_size_(max_size), budget_(budget),
      printable_(printable_exprs(graph_, shortest.spelling().encoding())),
      heights_(heights_of(graph_)),
      is_gap_(graph_.directives.longest.empty() ? ExprFlags() : gap_exprs(graph_)),
      ends_skipped_lines_(shortest.skips_line_feeds()) {}

std::array<std::uint64_t, 2> RandomWriter::counts_to_cover(const Expr& repetition) {
  return {repetition.min,
          repetition.max == unbounded ? add_sizes(repetition.min, 2) : repetition.max};
}

std::uint64_t RandomWriter::extra_size(std::span<const ExprId> path, std::uint64_t count) const {
  std::uint64_t extra = 0;
  for (std::size_t index = 0; index < path.size(); ++index) {
    const Expr& expr = graph_.exprs[path[index]];
    const bool is_goal = index + 1 == path.size();
    if (expr.kind == ExprKind::alternation && !is_goal) {
      extra = add_sizes(extra, shortest_.size(path[index + 1]) - shortest_.size(path[index]));
    } else if (expr.kind == ExprKind::repetition) {
      const std::uint64_t times = std::max(expr.min, is_goal ? count : 1);
      extra =
          add_sizes(extra, multiply_sizes(times - expr.min, shortest_.size(expr.children.front())));
    }
  }
  return extra;
}

std::optional<std::string> RandomWriter::write(const TextOrder& order) {
  order_ = &order;
  text_.clear();
  taken_.clear();
  taken_wishes_.clear();
  const bool starts_skipped = !order.path.empty() && order.path.front() != root_;
  const std::uint64_t least =
      add_sizes(add_sizes(shortest_.size(root_), extra_size(order.path, order.count_at_goal)),
                starts_skipped ? shortest_.size(order.path.front()) + 1 : 0);
  if (least > max_size_) {
    return std::nullopt;
  }
  room_ = max_size_ - least;
  spare_ = 0;
  has_skipped_ = false;
  const std::uint64_t slack = std::min(order.slack, room_);
  fuel_ = least_fuel + order.path.size() + fuel_per_byte * (least + slack);
  tasks_.assign(1, {root_, slack, order.path.empty() || starts_skipped ? off_path : 0});
  if (starts_skipped) {
    add_skipped(order.path.front(), 0);
  }
  for (auto seed = order.seeds.begin(); !tasks_.empty();) {
    for (; seed != order.seeds.end() && seed->first <= text_.size(); ++seed) {
      dice_ = Dice(seed->second);
    }
    const Task task = tasks_.back();
    tasks_.pop_back();
    budget_.spend(1);
    if (task.kind == Task::Kind::write) {
      write_task(task);
    } else if (task.kind == Task::Kind::extend) {
      extend(task);
    } else {
      text_ += '\n';
    }
  }
  budget_.take_input(text_.size());
  return text_;
}

void RandomWriter::write_task(Task task) {
  const Expr& expr = graph_.exprs[task.expr];
  if (task.times == 0) {
    spare_ += task.share;
    return;
  }
  if (fuel_ == 0 && task.path_index == off_path) {
    for (; task.times > 0 && shortest_.size(task.expr) > 0; --task.times) {
      shortest_.append(text_, task.expr);
    }
    return;
  }
  fuel_ -= fuel_ > 0 ? 1 : 0;
  if (task.times > 1) {
    const std::uint64_t own = dice_.up_to(std::min(task.share, 2 * task.share / task.times));
    tasks_.push_back({task.expr, task.share - own, off_path, task.times - 1});
    task = {task.expr, own, task.path_index};
  }
  if (shortest_.spelling().is_token(expr) && !order_->is_wanted &&
      !std::exchange(has_skipped_, false) && dice_.one_in(12)) {
    tasks_.push_back(task);
    maybe_skip();
    return;
  }
  shortest_.separate(text_, expr);
  if (expr.kind == ExprKind::string || expr.kind == ExprKind::range) {
    spare_ += task.share;
    write_terminal(expr);
    return;
  }
  // Wishes are paid for as they come up.
  task.share = order_->is_wanted
                   ? order_->slack - std::min<std::uint64_t>(order_->slack, text_.size())
                   : task.share + std::exchange(spare_, 0);
  if (expr.kind == ExprKind::reference) {
    // A token that took a large share would leave none for the structure around it.
    constexpr std::uint64_t long_token = 12;
    if (shortest_.spelling().is_token(expr) && task.share > long_token) {
      tasks_.push_back({task.expr, task.share - long_token, off_path, 0});
      task.share = dice_.up_to(long_token);
    }
    tasks_.push_back({graph_.rules[expr.rule].body, task.share,
                      next_on_path(task) == no_id<ExprId> ? off_path : task.path_index + 1});
  } else if (expr.kind == ExprKind::concatenation) {
    write_sequence(expr, task);
  } else if (expr.kind == ExprKind::alternation) {
    write_alternation(expr, task);
  } else {
    write_repetition(expr, task);
  }
}

void RandomWriter::maybe_skip() {
  has_skipped_ = true;
  if (graph_.directives.skips.empty()) {
    return;
  }
  const ExprId skipped = graph_.rules[dice_.pick(graph_.directives.skips)].body;
  const std::string& separator = shortest_.separator();
  if (printable_[skipped] && shortest_.is_possible(skipped) &&
      shortest_.size(skipped) + separator.size() < room_ / 2) {
    room_ -= shortest_.size(skipped) + separator.size() + 1;
    text_ += text_.empty() ? "" : separator;
    add_skipped(skipped, off_path);
  }
}

void RandomWriter::add_skipped(ExprId skipped, std::size_t path_index) {
  if (ends_skipped_lines_) {
    tasks_.push_back({.expr = skipped, .kind = Task::Kind::end_line});
  }
  tasks_.push_back({skipped, 0, path_index});
}

ExprId RandomWriter::next_on_path(const Task& task) const {
  return task.path_index != off_path && task.path_index + 1 < order_->path.size()
             ? order_->path[task.path_index + 1]
             : no_id<ExprId>;
}

bool RandomWriter::wants(Goal goal) const {
  return order_->is_wanted && order_->is_wanted(goal) && !taken_wishes_.contains(goal);
}

void RandomWriter::note_taken(Goal goal) {
  if (wants(goal)) {
    taken_wishes_.insert(goal);
  }
}

std::uint64_t RandomWriter::pay(std::uint64_t size, std::uint64_t share) {
  room_ -= size;
  return share - std::min(share, size);
}

void RandomWriter::write_sequence(const Expr& sequence, const Task& task) {
  const ExprId next = next_on_path(task);
  std::uint64_t share = task.share;
  std::uint64_t weights = 0;
  for (const ExprId child : sequence.children) {
    weights += weight_of(heights_[child]);
  }
  for (auto child = sequence.children.rbegin(); child != sequence.children.rend(); ++child) {
    const std::uint64_t weight = weight_of(heights_[*child]);
    const std::uint64_t fair = share * weight / weights;
    const std::uint64_t spread = std::min(fair, share - fair);
    const std::uint64_t own = fair - spread + dice_.up_to(2 * spread);
    share -= own;
    weights -= weight;
    tasks_.push_back({*child, own, *child == next ? task.path_index + 1 : off_path});
  }
}

void RandomWriter::write_alternation(const Expr& alternation, const Task& task) {
  const std::vector<ExprId>& children = alternation.children;
  const auto extra = [&](ExprId child) {
    return shortest_.size(child) - shortest_.size(task.expr);
  };
  ExprId chosen = next_on_path(task);
  if (chosen != no_id<ExprId>) {
    tasks_.push_back({chosen, task.share, task.path_index + 1});
  } else {
    // Now and then a text goes beyond its share, so that long alternatives come up deep down too.
    const bool is_daring = !order_->is_wanted && dice_.one_in(6);
    const bool may_not_show = !printable_[task.expr] || dice_.one_in(16);
    const std::uint64_t allowed = is_daring ? room_ : std::min(task.share, room_);
    const std::uint64_t first = dice_.up_to(children.size() - 1);
    std::uint64_t fitting = 0;
    chosen = shortest_.best_alternative(task.expr);
    for (std::size_t step = 0; step < std::min(children.size(), max_tried_alternatives); ++step) {
      const ExprId child = children[(first + step) % children.size()];
      if (!shortest_.is_possible(child) || extra(child) > allowed) {
        continue;
      }
      if (wants({child})) {
        chosen = child;
        break;
      }
      const bool is_plain = !order_->is_wanted || extra(child) == 0;
      if (is_plain && (printable_[child] || may_not_show)) {
        const std::uint64_t weight = task.share > large_share ? weight_of(heights_[child]) : 1;
        fitting += weight;
        chosen = dice_.up_to(fitting - 1) < weight ? child : chosen;
      }
    }
    tasks_.push_back({chosen, pay(extra(chosen), task.share)});
  }
  note_taken({chosen});
}

std::uint64_t RandomWriter::random_count(const Expr& repetition, std::uint64_t share) {
  const ExprId body = repetition.children.front();
  const std::uint64_t unit = std::max<std::uint64_t>(shortest_.size(body), 1);
  const std::uint64_t optional = std::min(repetition.max - repetition.min, room_ / unit);
  if (optional == 0 || (!printable_[body] && !dice_.one_in(16))) {
    return 0;
  }
  const bool stays_short = heights_[body] == 0 && !dice_.one_in(40);
  const std::uint64_t paid =
      std::min({optional, share / unit, stays_short ? max_flat_count : optional});
  if (paid == 0) {
    return dice_.one_in(6) ? 1 : 0;
  }
  const std::uint64_t count = dice_.up_to_by_magnitude(paid);
  // A large share is hardly ever wasted on an empty list.
  return count == 0 && repetition.max > 1 && !dice_.one_in(2 + paid) ? 1 : count;
}

void RandomWriter::write_repetition(const Expr& repetition, const Task& task) {
  const ExprId body = repetition.children.front();
  const bool is_on_path = task.path_index != off_path;
  const bool goes_on = next_on_path(task) != no_id<ExprId>;
  std::uint64_t count = repetition.min;
  std::uint64_t share = task.share;
  if (is_on_path) {
    count = std::max(count, goes_on ? 1 : order_->count_at_goal);
  } else if (shortest_.is_possible(body)) {
    const std::uint64_t most = counts_to_cover(repetition).back();
    const std::uint64_t most_size = multiply_sizes(most - count, shortest_.size(body));
    if (!order_->is_wanted) {
      count += random_count(repetition, share);
    } else if (wants({task.expr, most}) && most_size <= std::min(share, room_)) {
      count = most;
    }
    if (count == 0 && repetition.max > 0 && !is_gap_.empty() && is_gap_[body] &&
        shortest_.size(body) <= room_ && !dice_.one_in(16)) {
      count = 1;
    }
    share = count == repetition.min
                ? share
                : pay(multiply_sizes(count - repetition.min, shortest_.size(body)), share);
  }
  const bool is_goal = is_on_path && !goes_on;
  if (order_->is_wanted && !is_goal && count > 0 && !wants({task.expr, count})) {
    tasks_.push_back({task.expr, 0, off_path, count, Task::Kind::extend, taken_wishes_.size()});
  } else if (!order_->path.empty()) {
    note_taken({task.expr, count});
    taken_.push_back({task.expr, count});
  }
  tasks_.push_back({body, share, goes_on ? task.path_index + 1 : off_path, count});
}

void RandomWriter::extend(const Task& task) {
  const Expr& repetition = graph_.exprs[task.expr];
  const ExprId body = repetition.children.front();
  if (taken_wishes_.size() > task.wishes_before && task.times < repetition.max &&
      text_.size() < order_->slack && shortest_.size(body) <= room_) {
    room_ -= shortest_.size(body);
    tasks_.push_back(
        {task.expr, 0, off_path, task.times + 1, Task::Kind::extend, taken_wishes_.size()});
    tasks_.push_back({body});
  }
}

Value RandomWriter::random_value(const ValueSet& values) {
  const bool is_unicode = shortest_.spelling().encoding() == Encoding::utf8;
  ValueSet choice =
      dice_.one_in(10) && is_unicode ? intersect(values, visible_beyond_ascii()) : ValueSet();
  for (const ValueSet& wished : {visible_ascii(), is_unicode ? visible_beyond_ascii() : ValueSet(),
                                 ValueSet{{1, end_of_input}}}) {
    choice = choice.empty() ? intersect(values, wished) : choice;
  }
  if (choice.empty() || dice_.one_in(50)) {
    // The ends of a range are where an implementation goes wrong.
    return values.front().first > '\r' && dice_.one_in(2) ? values.front().first
                                                          : values.back().last;
  }
  const ValueRange range = dice_.pick(choice);
  return range.first + static_cast<Value>(dice_.up_to(range.last - range.first));
}

void RandomWriter::write_terminal(const Expr& terminal) {
  const Spelling& spelling = shortest_.spelling();
  const std::string plain = spelling.spell(terminal);
  std::string written;
  if (terminal.kind == ExprKind::range) {
    spelling.append(written, random_value(spelling.values_of(terminal)));
  } else if (terminal.ignores_case && !order_->is_wanted && dice_.one_in(10)) {
    for (const char byte : plain) {
      written += is_letter(byte) && dice_.one_in(2) ? static_cast<char>(byte ^ 0x20) : byte;
    }
  }
  if (written.size() < plain.size() || written.size() - plain.size() > room_) {
    written = plain;
  }
  room_ -= written.size() - plain.size();
  text_ += written;
}

} // namespace abnf
