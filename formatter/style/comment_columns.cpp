#include <formatter/style/comment_columns.hpp>

#include <abnf/text/unicode.hpp>

#include <algorithm>
#include <map>

namespace abnf {
namespace {

using Tie = StyledLine::Tie;

/// A trailing comment or a remark, with the lines that continue it.
struct Note {
  std::span<StyledLine> lines;
  std::size_t block = 0;
  /// The columns that it can have.
  std::size_t least = 0;
  std::size_t most = 0;

  [[nodiscard]] const StyledLine& head() const { return lines.front(); }
  [[nodiscard]] bool trails() const { return head().tie == Tie::trailing; }
};

std::vector<Note> notes_in(std::span<StyledLine> lines, std::size_t width) {
  std::vector<Note> notes;
  std::size_t block = 0;
  for (std::size_t at = 0; at < lines.size(); ++at) {
    const StyledLine& line = lines[at];
    block += line.code.empty() && line.comment.empty() ? 1U : 0U;
    if (line.tie == Tie::none || line.tie == Tie::heading) {
      continue;
    }
    if (line.tie == Tie::continuation ||
        (line.tie == Tie::remark && lines[at - 1].tie == Tie::remark)) {
      notes.back().lines = {notes.back().lines.data(), notes.back().lines.size() + 1};
    } else {
      notes.push_back({lines.subspan(at, 1), block, line.column, width});
    }
    // One that was too long already may stay where it was.
    const std::size_t most =
        line.must_fit ? width - display_width(line.comment) : line.source_column;
    notes.back().most = std::min(notes.back().most, most);
  }
  return notes;
}

/// In a block, those of one column. Across blank lines, those that also follow each other.
std::vector<std::vector<Note>> groups_of(std::span<const Note> notes) {
  std::vector<std::vector<Note>> groups;
  std::map<std::size_t, std::size_t> by_column;
  const Note* previous = nullptr;
  for (const Note& note : notes) {
    const std::size_t column = note.head().source_column;
    const auto known = by_column.find(column);
    const bool follows = previous != nullptr && previous->head().source_column == column &&
                         (previous->head().is_padded || note.head().is_padded);
    if (known == by_column.end() ||
        (groups[known->second].back().block != note.block && !follows)) {
      by_column[column] = groups.size();
      groups.emplace_back();
    }
    groups[by_column[column]].push_back(note);
    previous = note.trails() || follows ? &note : previous;
  }
  return groups;
}

void align(std::vector<Note>& group) {
  const std::size_t authors = group.front().head().source_column;
  std::erase_if(group, [&](const Note& note) { return !note.trails() && note.least > authors; });
  const auto bounds = [&] {
    return std::pair(std::ranges::max(group, {}, &Note::least).least,
                     std::ranges::min(group, {}, &Note::most).most);
  };
  if (!group.empty() && bounds().first > std::max(authors, bounds().second)) {
    // A line that has grown too much for the others goes its own way.
    const std::size_t most = std::max(authors, bounds().second);
    std::erase_if(group, [&](const Note& note) { return note.least > most; });
  }
  if (group.size() < 2 || std::ranges::none_of(group, &Note::trails)) {
    return;
  }
  const std::size_t column = std::max(authors, bounds().first);
  for (const Note& note : group) {
    for (StyledLine& line : note.lines) {
      line.column = column <= note.most ? column : line.column;
    }
  }
}

} // namespace

void align_comments(std::span<StyledLine> lines, std::size_t width) {
  for (std::vector<Note>& group : groups_of(notes_in(lines, width))) {
    align(group);
  }
}

} // namespace abnf
