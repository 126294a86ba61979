// Writes a random text of a rule, within a size and without recursion.
//
// What is still to be written always fits at its shortest, so every text ends. The rest of the
// wished size is *slack*, which is shared out downwards: a longer alternative or a further
// iteration is paid for from the share of its expression. Directives are not heeded, so a caller
// has to confirm the text.
#pragma once

#include <abnf/generate/dice.hpp>
#include <abnf/graph/analysis.hpp>
#include <abnf/tables/shortest.hpp>
#include <abnf/text/budget.hpp>

#include <array>
#include <set>
#include <span>

namespace abnf {

/// An alternative, the body of a rule, or a repetition with a count.
struct Goal {
  ExprId expr = no_id<ExprId>;
  std::uint64_t count = 0;

  auto operator<=>(const Goal&) const = default;
};

struct TextOrder {
  std::uint64_t slack = 0;
  /// The choices from each offset on come from its seed. Ascending, from offset 0.
  std::vector<std::pair<std::size_t, std::uint64_t>> seeds;
  /// From the body of the start rule or of a skip rule down to the goal, which the text then takes.
  std::vector<ExprId> path;
  std::uint64_t count_at_goal = 0;
  /// If set, these are taken wherever they come up and the slack allows.
  std::function<bool(Goal)> is_wanted;
};

class RandomWriter {
public:
  /// The shortest text of `start` fits in `max_size`.
  RandomWriter(const ShortestTexts& shortest, RuleId start, std::uint64_t max_size, Budget& budget);

  /// Nothing if the goal does not fit.
  [[nodiscard]] std::optional<std::string> write(const TextOrder& order);
  /// The counts of the last text's repetitions, if it had a goal.
  [[nodiscard]] const std::vector<Goal>& taken() const { return taken_; }

  /// The counts that `--cover` wants of a repetition: its bounds, or for no upper bound, two more.
  [[nodiscard]] static std::array<std::uint64_t, 2> counts_to_cover(const Expr& repetition);

private:
  static constexpr std::size_t off_path = static_cast<std::size_t>(-1);

  struct Task {
    enum class Kind : std::uint8_t {
      write,
      /// After skipped text, which may be a line comment.
      end_line,
      /// Adds an iteration to the repetition `expr`, which has had `times`, if the last one took a
      /// wish.
      extend
    };

    ExprId expr;
    std::uint64_t share = 0;
    std::size_t path_index = off_path;
    /// How often, with `share` for all. With 0, the share only passes on.
    std::uint64_t times = 1;
    Kind kind = Kind::write;
    /// For `extend`: the size of `taken_wishes_` before the last iteration.
    std::size_t wishes_before = 0;
  };

  [[nodiscard]] std::uint64_t extra_size(std::span<const ExprId> path, std::uint64_t count) const;
  void write_task(Task task);
  void write_terminal(const Expr& terminal);
  void write_sequence(const Expr& sequence, const Task& task);
  void write_alternation(const Expr& alternation, const Task& task);
  void write_repetition(const Expr& repetition, const Task& task);
  void extend(const Task& task);
  void maybe_skip();
  void add_skipped(ExprId skipped, std::size_t path_index);
  [[nodiscard]] std::uint64_t random_count(const Expr& repetition, std::uint64_t share);
  [[nodiscard]] Value random_value(const ValueSet& values);
  [[nodiscard]] ExprId next_on_path(const Task& task) const;
  [[nodiscard]] bool wants(Goal goal) const;
  void note_taken(Goal goal);
  /// Takes `size` from the room, and from `share` as far as that goes. Returns the rest of `share`.
  std::uint64_t pay(std::uint64_t size, std::uint64_t share);

  const ShortestTexts& shortest_;
  const RuleGraph& graph_;
  ExprId root_;
  std::uint64_t max_size_;
  Budget& budget_;
  ExprFlags printable_;
  /// Slack goes to the high ones.
  IdVector<ExprId, std::uint8_t> heights_;
  /// Under `;@longest`: the white space that keeps two words apart. Else empty.
  ExprFlags is_gap_;
  bool ends_skipped_lines_;

  const TextOrder* order_ = nullptr;
  Dice dice_{0};
  std::string text_;
  std::vector<Task> tasks_;
  /// What the size limit leaves beyond the shortest way to finish.
  std::uint64_t room_ = 0;
  /// Slack that earlier expressions had no use for.
  std::uint64_t spare_ = 0;
  /// Bounds the steps round cycles and empty texts.
  std::uint64_t fuel_ = 0;
  bool has_skipped_ = false;
  std::vector<Goal> taken_;
  std::set<Goal> taken_wishes_;
};

} // namespace abnf
