#include <abnf/recognise/byte_runs.hpp>
#include <abnf/recognise/recogniser.hpp>
#include <abnf/text/failure.hpp>

#include <algorithm>
#include <array>
#include <bit>

namespace abnf {
namespace {

/// Contexts are cut off once every item is deeper than this. The sets of a grammar multiply with
/// each level that stays in them, while each cut costs a push and a pop.
constexpr std::uint32_t max_height = 2;
/// A wider frame is a sign of ambiguity, where it would be popped again at once.
constexpr std::size_t max_frame_width = 12;
/// For the kinds of token that are several terminals at once, such as a keyword that is also a
/// name.
constexpr std::uint32_t mixture_columns = 48;
constexpr std::uint32_t run_cells = ByteSet::size / sizeof(Cell);
constexpr std::size_t max_cache_size = std::size_t{1} << 30U;

} // namespace

Recogniser::Recogniser(const Program& program, CacheOptions options, Budget& budget)
    : program_(program), budget_(budget), memory_(budget),
      cache_size_(static_cast<std::size_t>(
          std::min<std::uint64_t>({options.size, budget.max_memory() / 4, max_cache_size}))),
      next_drop_(cache_size_),
      stop_symbol_(program.alphabet.size() + (program.reads_tokens ? mixture_columns : 0)),
      width_(stop_symbol_ + 2 + (program.reads_tokens || program.traces ? 0 : run_cells)),
      stepper_(program, contexts_, budget), trace_sets_(program) {
  start_at(program.start);
}

void Recogniser::start_at(StateId state) {
  start_ = state;
  row_ = start_row_ = row_for(std::array{Item{{state, 0}, root_context}});
}

Cell Recogniser::settled_cell(Symbol symbol) {
  while (true) {
    Cell cell = at(row_, column_of(symbol));
    if (cell == Cell::unknown()) {
      cell = work_out(symbol);
    }
    if (cell != Cell::needs_pop()) {
      return cell;
    }
    // The row changes, so the look-up starts again. Each round takes a frame, so this ends.
    pop();
  }
}

bool Recogniser::take_slowly(Symbol symbol) {
  const Cell cell = settled_cell(symbol);
  if (cell == Cell::dead()) {
    return false;
  }
  taken_ = index_of(row_) + column_of(symbol);
  if (cell.is_push()) {
    push(pushes_[cell.push_id()].frame);
  }
  row_ = target_of(cell);
  return true;
}

std::span<const Item> Recogniser::peek(Symbol symbol) {
  const Cell cell = settled_cell(symbol);
  return cell == Cell::dead() ? std::span<const Item>() : sets_[set_of(target_of(cell))];
}

bool Recogniser::can_go_on() {
  return std::ranges::any_of(explore(), [&](const Item& item) {
    const State& state = program_.states[item.point.state];
    return state.op == Op::scan && !program_.value_sets[state.values].empty() &&
           program_.value_sets[state.values].front().first != end_of_input;
  });
}

Symbol Recogniser::symbol_for(std::span<const Value> terminals) {
  std::vector<CharClass> classes;
  for (const Value terminal : terminals) {
    classes.push_back(program_.alphabet.class_of(terminal));
  }
  sort_and_dedupe(classes);
  if (classes.size() > 1) {
    return program_.alphabet.size() + index_of(mixtures_.intern(classes).id);
  }
  return classes.empty() ? Alphabet::unmatched : classes.front();
}

Cell Recogniser::work_out(Symbol symbol) {
  // This may give every row a new number, so it comes before anything is looked up.
  make_room();
  const bool is_mixture = symbol >= program_.alphabet.size();
  Cell cell = Cell::needs_pop();
  if (stepper_.step(kernel(), is_mixture
                                  ? mixtures_[id_at<MixtureId>(symbol - program_.alphabet.size())]
                                  : std::span<const CharClass>(&symbol, 1))) {
    cell = stepper_.scanned().empty() ? Cell::dead() : cell_for(stepper_.scanned());
  }
  if (program_.traces && cell != Cell::dead() && cell != Cell::needs_pop()) {
    trace_cells_[index_of(row_) + column_of(symbol)] =
        trace_sets_.intern(kernel(), stepper_.closure());
  }
  if (cache_size_ > 0 && !is_mixture) {
    remember(symbol, cell);
    if (cell == Cell::step(row_) && width_ > run_column()) {
      note_run();
    }
  } else if (cache_size_ > 0 && symbol + 1 < stop_symbol()) {
    at(row_, symbol) = cell;
  }
  return cell;
}

/// One miss fills in the cells of all the classes that the step did not tell from `symbol`.
void Recogniser::remember(Symbol symbol, Cell cell) {
  const std::span<const std::uint64_t> alike = stepper_.alike_classes();
  for (std::size_t word = 0; word < alike.size(); ++word) {
    for (std::uint64_t bits = alike[word]; bits != 0; bits &= bits - 1) {
      const auto column =
          static_cast<Symbol>(word * 64) + static_cast<Symbol>(std::countr_zero(bits));
      if (column >= program_.alphabet.size()) {
        return;
      }
      at(row_, column) = cell;
      if (program_.traces) {
        trace_cells_[index_of(row_) + column] = trace_cells_[index_of(row_) + symbol];
      }
    }
  }
}

void Recogniser::note_run() {
  auto* const run = reinterpret_cast<unsigned char*>(&at(row_, run_column()));
  for (Value byte = 0; byte < (program_.reads_bytes ? 0x100 : 0x80); ++byte) {
    if (at(row_, program_.alphabet.class_of(byte)) == Cell::step(row_)) {
      ByteSet::add(run, byte);
    }
  }
}

Row Recogniser::row_for(std::span<const Item> items) {
  // Equal sets must be equal sequences, and mean the same at every position.
  ABNF_ASSERT(std::ranges::adjacent_find(items, std::greater_equal()) == items.end());
  ABNF_ASSERT(std::ranges::none_of(items, is_local, &Item::context));
  // The row is made first, so that a failed allocation leaves no set without one.
  const std::size_t needed = (sets_.size() + 1) * width_;
  if (cells_.size() < needed) {
    if (needed > cells_.capacity() && needed * sizeof(Cell) > cache_size_ / 64) {
      // Growing by doubling would hold two large copies at once.
      cells_.reserve(std::max(2 * needed, cache_size_ / sizeof(Cell) + 4 * std::size_t{width_}));
      trace_cells_.reserve(program_.traces ? cells_.capacity() : 0);
    }
    trace_cells_.resize(program_.traces ? needed : 0);
    cells_.resize(needed, Cell::unknown());
    const auto row = cells_.end() - static_cast<std::ptrdiff_t>(width_);
    row[static_cast<std::ptrdiff_t>(stop_symbol_) + 1] =
        Cell::note(static_cast<std::uint32_t>(sets_.size()));
    std::fill(row + static_cast<std::ptrdiff_t>(run_column()), cells_.end(), Cell::no_bytes());
    budget_.spend(width_ / 16);
  }
  return Row{index_of(sets_.intern(items).id) * width_};
}

template <class Replace>
void Recogniser::rewrite(std::vector<Item>& items, Contexts& target, const Replace& replace) {
  roots_.clear();
  for (const Item& item : items) {
    roots_.push_back(item.context);
  }
  const std::size_t work = contexts_.rewrite(roots_, target, replace);
  for (std::size_t index = 0; index < items.size(); ++index) {
    items[index].context = roots_[index];
  }
  sort_and_dedupe(items);
  budget_.spend(work + items.size());
}

/// The step to `items`, with a push if all of them have grown too deep.
Cell Recogniser::cell_for(std::vector<Item>& items) {
  ABNF_ASSERT(!items.empty());
  std::uint32_t lowest = contexts_.height(items.front().context);
  for (const Item& item : items) {
    lowest = std::min(lowest, contexts_.height(item.context));
  }
  if (lowest <= max_height) {
    return Cell::step(row_for(items));
  }
  // The items keep their own level, or the next completion would pop the frame again.
  frame_.clear();
  items_ = items;
  rewrite(items_, contexts_, [&](ContextId context) {
    // The cut will be given up, so any answer ends the walk.
    if (frame_.size() > max_frame_width) {
      return root_context;
    }
    if (contexts_.height(context) >= lowest) {
      return no_id<ContextId>;
    }
    const auto slot = std::find(frame_.begin(), frame_.end(), context) - frame_.begin();
    if (slot == std::ssize(frame_)) {
      frame_.push_back(context);
    }
    return hole_context(static_cast<std::size_t>(slot));
  });
  if (frame_.size() > max_frame_width) {
    return Cell::step(row_for(items));
  }
  return Cell::push(pushes_.add({frames_.intern(frame_).id, row_for(items_)}));
}

void Recogniser::push(FrameId frame) {
  if (stack_.size() == stack_.capacity()) {
    memory_.set(cache_bytes() + trace_sets_.bytes() + 2 * stack_.size() * sizeof(FrameId));
  }
  stack_.push_back(frame);
}

void Recogniser::pop() {
  // A hole is made only together with a push.
  ABNF_ASSERT(!stack_.empty());
  Row row{pops_.find(index_of(row_), index_of(stack_.back()))};
  if (index_of(row) == PairMap::absent) {
    make_room();
    const std::span<const ContextId> frame = frames_[stack_.back()];
    items_.assign(kernel().begin(), kernel().end());
    rewrite(items_, contexts_, [&](ContextId context) {
      ABNF_ASSERT(!is_hole(context) || slot_of(context) < frame.size());
      return is_hole(context) ? frame[slot_of(context)] : no_id<ContextId>;
    });
    row = row_for(items_);
    if (cache_size_ > 0) {
      pops_.insert(index_of(row_), index_of(stack_.back()), index_of(row));
    }
  }
  stack_.pop_back();
  lowest_depth_ = std::min(lowest_depth_, stack_.size());
  row_ = row;
}

bool Recogniser::unwind() {
  if (stack_.empty()) {
    return false;
  }
  pop();
  return true;
}

const std::vector<Item>& Recogniser::explore() {
  while (!stepper_.explore(kernel())) {
    pop();
  }
  return stepper_.closure();
}

std::size_t Recogniser::cache_bytes() const {
  return contexts_.bytes() + sets_.bytes() + frames_.bytes() + pops_.bytes() +
         (cells_.size() + trace_cells_.size()) * sizeof(Cell) + pushes_.size() * sizeof(Push);
}

void Recogniser::make_room() {
  const std::size_t stack_bytes = stack_.size() * sizeof(FrameId);
  if (cache_bytes() > next_drop_ + stack_bytes) {
    drop_all_but_live();
    // What is live may fill the budget alone. Waiting for it to double keeps dropping linear.
    next_drop_ = std::max(cache_size_, 2 * cache_bytes());
  }
  memory_.set(cache_bytes() + trace_sets_.bytes() + stepper_.bytes() + stack_bytes);
  if (cells_.size() > Cell::row_limit / 2) {
    throw Failure(ErrorKind::limit, "the parser's table passed its limit of 4 GiB");
  }
}

/// A copying collection. The roots are the contexts of the present items and of the stack's frames;
/// they are copied in one pass, so that what they share stays shared, and then handed out in the
/// same order.
void Recogniser::drop_all_but_live() {
  items_.assign(kernel().begin(), kernel().end());
  std::vector<ContextId> live;
  live.reserve(items_.size());
  for (const Item& item : items_) {
    live.push_back(item.context);
  }
  std::vector<FrameId> live_frames = stack_;
  sort_and_dedupe(live_frames);
  for (const FrameId frame : live_frames) {
    live.insert(live.end(), frames_[frame].begin(), frames_[frame].end());
  }
  Contexts kept;
  budget_.spend(contexts_.rewrite(
      live, kept, [](ContextId context) { return is_hole(context) ? context : no_id<ContextId>; }));

  std::span<const ContextId> moved = live;
  for (Item& item : items_) {
    item.context = moved.front();
    moved = moved.subspan(1);
  }
  sort_and_dedupe(items_);
  Interner<FrameId, ContextId> kept_frames;
  std::vector<FrameId> renamed(frames_.size());
  for (const FrameId frame : live_frames) {
    renamed[index_of(frame)] = kept_frames.intern(moved.first(frames_[frame].size())).id;
    moved = moved.subspan(frames_[frame].size());
  }
  for (FrameId& frame : stack_) {
    frame = renamed[index_of(frame)];
  }

  ABNF_ASSERT(moved.empty());
  ++generation_;
  contexts_ = std::move(kept);
  frames_ = std::move(kept_frames);
  sets_.clear();
  cells_.clear();
  trace_cells_.clear();
  pushes_.clear();
  pops_ = {};
  start_at(start_);
  row_ = row_for(items_);
}

void Recogniser::forget() {
  reset();
  drop_all_but_live();
  trace_sets_.clear();
  next_drop_ = cache_size_;
  memory_.set(cache_bytes());
}

} // namespace abnf
