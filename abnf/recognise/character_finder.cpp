#include <abnf/recognise/character_finder.hpp>

namespace abnf {
namespace {

constexpr std::uint64_t mark_spacing = 16;
constexpr std::size_t min_pruned_marks = 1024;
/// In the units of `Budget`, beside a step of the table walk.
constexpr std::uint64_t slow_step_cost = 8;

} // namespace

CharacterFinder::CharacterFinder(std::shared_ptr<const Program> program, Encoding encoding,
                                 CacheOptions cache, Budget& budget)
    : program_(std::move(program)), budget_(budget), memory_(budget),
      recogniser_(*program_, cache, budget), symbols_(recogniser_, encoding),
      end_symbol_(symbols_.of_value(end_of_input)) {
  recogniser_.start_at(program_->starts.front());
}

void CharacterFinder::begin() {
  dead_ends_.clear();
  next_pruning_ = min_pruned_marks;
  start_at(0);
}

void CharacterFinder::start_at(std::uint64_t position) {
  recogniser_.reset();
  marks_.clear();
  start_ = at_ = position;
  end_ = uncovered_ = none;
}

std::optional<Finder::Found> CharacterFinder::next(Window window) {
  while (start_ < window.offset + window.bytes.size()) {
    const Progress progress = proceed(window);
    if (progress == Progress::needs_text) {
      break;
    }
    if (progress == Progress::has_ended) {
      keep_dead_ends();
      const Found found{start_, end_};
      start_at(end_ != none ? end_ : std::min(uncovered_, at_));
      if (found.end != none) {
        return found;
      }
    }
  }
  return std::nullopt;
}

/// Goes on to the next mark, or over one character that the table does not know.
CharacterFinder::Progress CharacterFinder::proceed(Window window) {
  const std::uint64_t from = at_;
  const std::uint64_t mark =
      (std::max(start_ + mark_spacing, at_) / mark_spacing + 1) * mark_spacing;
  walk(window, std::min(mark, window.offset + window.bytes.size()));
  budget_.spend(1 + at_ - from);
  if (at_ < mark) {
    if (const Progress progress = take_character(window); progress != Progress::goes_on) {
      return progress;
    }
  }
  // Attempts that began at different places have to mark the same positions.
  const bool is_at_mark = at_ >= mark && at_ >= start_ + mark_spacing;
  return is_at_mark && is_dead_end() ? Progress::has_ended : Progress::goes_on;
}

/// The inner loop. It also goes from one attempt to the next where that is all there is to do.
void CharacterFinder::walk(Window window, std::uint64_t limit) {
  const Cell* const cells = recogniser_.cells();
  const Cell* const ends = cells + end_symbol_;
  const std::size_t start_row = index_of(recogniser_.start_row());
  const bool may_restart = marks_.empty() && !recogniser_.is_nested();
  std::size_t row = index_of(recogniser_.row());
  std::uint64_t at = at_;
  std::uint64_t end = end_;
  std::uint64_t uncovered = uncovered_;
  for (; at < limit; ++at) {
    const Cell* const column =
        cells + symbols_.of_byte(window.bytes[static_cast<std::size_t>(at - window.offset)]);
    const Cell cell = column[row];
    const Cell first = column[start_row];
    if (!cell.is_step()) {
      if (cell != Cell::dead() || first != cell || (end & uncovered) != none || !may_restart) {
        break;
      }
      row = start_row;
      start_ = at + 1;
      continue;
    }
    if (const Cell ending = ends[index_of(cell.row())]; ending != Cell::dead()) {
      if (!ending.is_step()) {
        break;
      }
      end = at + 1;
    }
    if (first != cell && first != Cell::dead()) {
      uncovered = std::min(uncovered, at);
    }
    row = index_of(cell.row());
  }
  recogniser_.move_to(id_at<Row>(row));
  at_ = at;
  end_ = end;
  uncovered_ = uncovered;
}

CharacterFinder::Progress CharacterFinder::take_character(Window window) {
  const std::string_view rest = window.bytes.substr(static_cast<std::size_t>(at_ - window.offset));
  const CharacterSymbol next =
      rest.empty() ? CharacterSymbol{0, 0, Decoded::Status::truncated} : symbols_.first_of(rest);
  if (next.status == Decoded::Status::truncated && !window.is_last) {
    return Progress::needs_text;
  }
  budget_.spend(slow_step_cost);
  const bool is_taken = next.status == Decoded::Status::valid && recogniser_.take(next.symbol);
  if (!is_taken) {
    drop_void_marks();
    at_ += at_ == start_ ? next.length : 0U;
    return Progress::has_ended;
  }
  const Cell first = recogniser_.cells()[index_of(recogniser_.start_row()) + next.symbol];
  if (at_ > start_ && first != Cell::dead() && first != Cell::step(recogniser_.row())) {
    uncovered_ = std::min(uncovered_, at_);
  }
  at_ += next.length;
  if (!recogniser_.peek(end_symbol_).empty()) {
    end_ = at_;
  }
  drop_void_marks();
  return Progress::goes_on;
}

void CharacterFinder::drop_void_marks() {
  const std::size_t lowest = recogniser_.lowest_depth();
  while (!marks_.empty() && marks_.back().depth > lowest) {
    marks_.pop_back();
  }
  if (generation_ != recogniser_.generation()) {
    generation_ = recogniser_.generation();
    marks_.clear();
    dead_ends_.clear();
  }
}

bool CharacterFinder::is_dead_end() {
  const Mark mark{at_, index_of(recogniser_.row())};
  if (dead_ends_.contains(mark)) {
    return true;
  }
  // Those before a match are no dead ends, and a long match must not pile them up.
  if (!marks_.empty() && end_ != none && marks_.back().mark.position < end_) {
    marks_.clear();
  }
  marks_.push_back({mark, recogniser_.stack().size()});
  static_cast<void>(recogniser_.lowest_depth());
  if (marks_.size() == marks_.capacity()) {
    memory_.set(2 * marks_.size() * sizeof(OpenMark) + dead_ends_.bytes());
  }
  return false;
}

void CharacterFinder::keep_dead_ends() {
  for (const OpenMark& open : marks_) {
    if (end_ == none || open.mark.position >= end_) {
      dead_ends_.insert(open.mark);
    }
  }
  if (dead_ends_.members().size() < next_pruning_) {
    return;
  }
  std::vector<Mark> ahead = dead_ends_.members();
  std::erase_if(ahead, [&](Mark mark) { return mark.position <= start_; });
  dead_ends_.clear();
  for (const Mark mark : ahead) {
    dead_ends_.insert(mark);
  }
  next_pruning_ = 2 * ahead.size() + min_pruned_marks;
  memory_.set(marks_.capacity() * sizeof(OpenMark) + 2 * dead_ends_.bytes());
}

} // namespace abnf
