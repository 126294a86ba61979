// The Earley recogniser, with its steps remembered.
//
// An Earley set holds no position, so it is a state of an automaton that is built as the input
// needs it: each set has a *row* in a table, and a step that was made once is one look-up from then
// on. Nesting would make new sets for ever, so deep contexts are cut off, pushed on a stack as a
// *frame*, and replaced by holes. When a hole completes, the frame is popped and put back in.
// Pushes and pops are remembered like steps.
//
// For `s = "(" s ")" / "x"`, where `a>b` is the context a whose waiter has the context b:
//
//     input       context of the item   stack
//     ((          s>s>root
//     (((         s>hole                [s>s>root]              s>s>s>root was too deep: pushed
//     (((((       s>hole                [s>s>root] [s>s>hole]   the same row as after three
//     (((((x)))   s>hole                [s>s>root]              the hole completed: popped
//
// `./dev debug trace` shows this for any grammar and input.
#pragma once

#include <abnf/recognise/cache_options.hpp>
#include <abnf/recognise/cell.hpp>
#include <abnf/recognise/stepper.hpp>
#include <abnf/recognise/trace.hpp>

#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace abnf {

class Recogniser {
public:
  enum class FrameId : std::uint32_t {};

  /// What remembered steps do to the stack: at most one pop, and then at most one push.
  struct StackChange {
    bool pops = false;
    FrameId pushed = no_id<FrameId>;
  };

  Recogniser(const Program& program, CacheOptions options, Budget& budget);

  /// Goes back to the start of an input.
  void reset() {
    stack_.clear();
    row_ = start_row_;
  }

  /// A position to come back to.
  struct Snapshot {
    Row row{};
    std::vector<FrameId> stack;
    std::uint64_t generation = 0;
  };
  [[nodiscard]] Snapshot snapshot() const { return {row_, stack_, generation_}; }
  /// False, with nothing changed, if the rows have got new numbers since.
  bool restore(const Snapshot& snapshot) {
    if (snapshot.generation != generation_) {
      return false;
    }
    budget_.spend(snapshot.stack.size());
    row_ = snapshot.row;
    stack_ = snapshot.stack;
    return true;
  }

  /// Later inputs start at `state`, one of the program's starts.
  void start_at(StateId state);

  /// Takes `symbol`. If no item can, the result is false and the position stays.
  bool take(Symbol symbol) {
    const Cell cell = at(row_, column_of(symbol));
    if (cell.is_step()) {
      taken_ = index_of(row_) + symbol;
      row_ = cell.row();
      return true;
    }
    return take_slowly(symbol);
  }

  /// The step over `symbol` as far as it is remembered, adding to `change` what it takes. The
  /// result is no step where it is unknown or dead, or does not fit in `change`.
  [[nodiscard]] Cell recall_step(Row row, Symbol symbol, StackChange& change) const {
    Cell cell = at(row, symbol);
    if (cell == Cell::needs_pop() && !change.pops && change.pushed == no_id<FrameId>) {
      ABNF_ASSERT(!stack_.empty());
      change.pops = true;
      const std::uint32_t popped = pops_.find(index_of(row), index_of(stack_.back()));
      cell = popped == PairMap::absent ? Cell::unknown() : at(Row{popped}, symbol);
    }
    if (cell.is_push() && change.pushed == no_id<FrameId>) {
      change.pushed = pushes_[cell.push_id()].frame;
      return Cell::step(pushes_[cell.push_id()].row);
    }
    return cell;
  }
  /// False, with nothing changed, if the stack would have to grow its memory.
  bool change_stack(StackChange change) {
    if (stack_.size() == stack_.capacity() && !change.pops && change.pushed != no_id<FrameId>) {
      return false;
    }
    if (change.pops) {
      stack_.pop_back();
    }
    if (change.pushed != no_id<FrameId>) {
      stack_.push_back(change.pushed);
    }
    return true;
  }
  [[nodiscard]] FrameId top_frame() const {
    return stack_.empty() ? no_id<FrameId> : stack_.back();
  }

  /// The items that would arrive after `symbol`, which is not taken.
  std::span<const Item> peek(Symbol symbol);

  /// The symbol for a token that is each of `terminals`.
  Symbol symbol_for(std::span<const Value> terminals);

  /// A number that the caller keeps with the present row, for as long as the row lasts.
  [[nodiscard]] std::optional<std::uint32_t> label() const {
    const Cell cell = at(row_, stop_symbol());
    return cell == Cell::unknown() ? std::nullopt : std::optional(cell.number());
  }
  void set_label(std::uint32_t label) { at(row_, stop_symbol()) = Cell::note(label); }
  /// Changes whenever the rows get new numbers.
  [[nodiscard]] std::uint64_t generation() const { return generation_; }
  /// Whether the row alone does not say where the input is.
  [[nodiscard]] bool is_nested() const { return !stack_.empty(); }

  /// For a program that traces: the points of the step that `take` last made.
  [[nodiscard]] TraceSetId taken_trace_set() const { return trace_cells_[taken_]; }

  /// For loops that walk the table themselves, until they meet a cell that is no step. Any other
  /// call may move the table.
  [[nodiscard]] const Cell* cells() const { return cells_.data(); }
  [[nodiscard]] const TraceSetId* trace_cells() const { return trace_cells_.data(); }
  [[nodiscard]] Row row() const { return row_; }
  [[nodiscard]] Row start_row() const { return start_row_; }
  void move_to(Row row) {
    ABNF_ASSERT(index_of(row) % width_ == 0 && index_of(row) < cells_.size());
    row_ = row;
  }
  /// A column whose cells are never steps.
  [[nodiscard]] Symbol stop_symbol() const { return stop_symbol_; }
  /// For a program over characters: where in a row the `ByteSet` lies of the bytes that are known
  /// to lead back to it.
  [[nodiscard]] std::uint32_t run_column() const { return stop_symbol_ + 2; }

  /// The items that arrived at this position.
  [[nodiscard]] std::span<const Item> kernel() const { return sets_[set_of(row_)]; }
  /// Every item at this position, whatever comes next.
  const std::vector<Item>& explore();
  /// Whether some symbol other than the end of the input could come next.
  [[nodiscard]] bool can_go_on();
  /// The frames, from the bottom.
  [[nodiscard]] std::span<const FrameId> stack() const { return stack_; }
  [[nodiscard]] std::span<const ContextId> frame(FrameId id) const { return frames_[id]; }
  /// The least size that the stack has had through `take` or `peek` since this was last called.
  std::size_t lowest_depth() { return std::exchange(lowest_depth_, stack_.size()); }
  /// Puts the top frame back into the items. False if the stack is empty.
  bool unwind();

  [[nodiscard]] const Program& program() const { return program_; }
  [[nodiscard]] const Contexts& contexts() const { return contexts_; }
  [[nodiscard]] TraceSets& trace_sets() { return trace_sets_; }
  /// Forgets every remembered step and every trace set. Only between inputs.
  void forget();

private:
  enum class SetId : std::uint32_t {};

  enum class MixtureId : std::uint32_t {};

  struct Push {
    FrameId frame;
    Row row;
  };

  [[nodiscard]] Cell& at(Row row, Symbol column) { return cells_[index_of(row) + column]; }
  [[nodiscard]] Cell at(Row row, Symbol column) const { return cells_[index_of(row) + column]; }
  [[nodiscard]] SetId set_of(Row row) const { return SetId{at(row, stop_symbol_ + 1).number()}; }
  /// For a step or a push.
  [[nodiscard]] Row target_of(Cell cell) const {
    return cell.is_push() ? pushes_[cell.push_id()].row : cell.row();
  }
  /// The tokens that have no column of their own share the last one, which stays unknown.
  [[nodiscard]] Symbol column_of(Symbol symbol) const {
    return std::min(symbol, stop_symbol() - 1);
  }
  /// Pops and works out what it takes for the cell to be a step, a push or dead.
  Cell settled_cell(Symbol symbol);
  bool take_slowly(Symbol symbol);
  Cell work_out(Symbol symbol);
  void remember(Symbol symbol, Cell cell);
  void note_run();
  Row row_for(std::span<const Item> items);
  Cell cell_for(std::vector<Item>& items);
  void push(FrameId frame);
  void pop();
  template <class Replace>
  void rewrite(std::vector<Item>& items, Contexts& target, const Replace& replace);
  [[nodiscard]] std::size_t cache_bytes() const;
  void make_room();
  void drop_all_but_live();

  const Program& program_;
  Budget& budget_;
  MemoryClaim memory_;
  std::size_t cache_size_;
  std::size_t next_drop_;
  Symbol stop_symbol_;
  /// The symbols, the stop symbol, the row's set and its run.
  std::uint32_t width_;

  Contexts contexts_;
  Stepper stepper_;
  TraceSets trace_sets_;
  Interner<SetId, Item> sets_;
  Interner<FrameId, ContextId> frames_;
  LargeVector<Cell> cells_;
  /// Beside each cell, in a program that traces.
  LargeVector<TraceSetId> trace_cells_;
  IdVector<PushId, Push> pushes_;
  /// From a row and a frame to the row with that frame put back in.
  PairMap pops_;
  StateId start_ = no_id<StateId>;
  Row start_row_{};
  std::uint64_t generation_ = 0;
  /// The classes of the symbols from the alphabet's size upwards.
  Interner<MixtureId, CharClass> mixtures_;

  Row row_{};
  std::vector<FrameId> stack_;
  std::size_t lowest_depth_ = 0;
  /// The cell of the last step.
  std::size_t taken_ = 0;

  std::vector<Item> items_;
  std::vector<ContextId> roots_;
  std::vector<ContextId> frame_;
};

} // namespace abnf
