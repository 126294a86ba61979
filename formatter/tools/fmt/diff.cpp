// Myers' algorithm, in rounds. A round that has made many edits keeps the path that got furthest
// and starts again from there, so a file that changes all over takes linear time, for a diff that
// may be longer than the shortest.
#include <formatter/tools/fmt/diff.hpp>

#include <abnf/text/unicode.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

namespace abnf::tools {
namespace {

using Lines = std::span<const std::string_view>;
using Index = std::ptrdiff_t;

constexpr Index max_edits_per_round = 400;
constexpr std::size_t context = 3;

struct Edit {
  char sign;
  std::string_view line;
};

/// A name that is not plain text is quoted as in C, which `patch` and git both read.
std::string name_for_patch(std::string_view name) {
  if (escape_text(name) == name && name.find_first_of("\"\\\t") == std::string_view::npos &&
      !name.starts_with(' ') && !name.ends_with(' ')) {
    return std::string(name);
  }
  std::string quoted = "\"";
  for (const char byte : name) {
    const auto value = static_cast<unsigned char>(byte);
    quoted += value < ' ' || value > '~' || byte == '"' || byte == '\\'
                  ? fmt::format("\\{:03o}", value)
                  : std::string(1, byte);
  }
  return quoted + '"';
}

/// With their line ends.
std::vector<std::string_view> split_lines(std::string_view text) {
  std::vector<std::string_view> lines;
  for (; !text.empty(); text.remove_prefix(lines.back().size())) {
    lines.push_back(text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1));
  }
  return lines;
}

class Round {
public:
  Round(Lines before, Lines after) : before_(before), after_(after) {}

  /// Adds the edits for a prefix of each side, and takes that off them.
  void run(Lines& before, Lines& after, std::vector<Edit>& edits) {
    Index diagonal = search();
    Index x = reach(std::ssize(rows_) - 1, diagonal);
    before = before.subspan(static_cast<std::size_t>(x));
    after = after.subspan(static_cast<std::size_t>(x - diagonal));
    const auto first = std::ssize(edits);
    for (Index count = std::ssize(rows_) - 1; count >= 0; --count) {
      const auto [start, from] = count == 0 ? std::pair<Index, Index>() : entry(count, diagonal);
      for (; x > start; --x) {
        edits.push_back({' ', before_.begin()[x - 1]});
      }
      if (from < diagonal) {
        edits.push_back({'-', before_.begin()[--x]});
      } else if (from > diagonal) {
        edits.push_back({'+', after_.begin()[x - diagonal - 1]});
      }
      diagonal = from;
    }
    std::reverse(edits.begin() + first, edits.end());
  }

private:
  /// How many lines of `before_` are done on a diagonal after `count` edits; -1 if it is out of
  /// reach.
  [[nodiscard]] Index reach(Index count, Index diagonal) const {
    return std::abs(diagonal) > count ? -1 : rows_.begin()[count].begin()[(diagonal + count) / 2];
  }

  /// Where the best last edit leads onto the diagonal, and from which one.
  [[nodiscard]] std::pair<Index, Index> entry(Index count, Index diagonal) const {
    Index added = reach(count - 1, diagonal + 1);
    Index removed = reach(count - 1, diagonal - 1);
    added = added - diagonal <= std::ssize(after_) ? added : -1;
    removed = removed >= 0 && removed < std::ssize(before_) ? removed + 1 : -1;
    return added >= removed ? std::pair(added, diagonal + 1) : std::pair(removed, diagonal - 1);
  }

  /// Returns the diagonal that got furthest.
  Index search() {
    for (Index count = 0;; ++count) {
      std::vector<Index> row;
      std::pair<Index, Index> best{-1, 0};
      for (Index diagonal = -count; diagonal <= count; diagonal += 2) {
        Index x = count == 0 ? 0 : entry(count, diagonal).first;
        while (x >= 0 && x < std::ssize(before_) && x - diagonal < std::ssize(after_) &&
               before_.begin()[x] == after_.begin()[x - diagonal]) {
          ++x;
        }
        row.push_back(x);
        best = x < 0 ? best : std::max(best, std::pair(2 * x - diagonal, diagonal));
      }
      rows_.push_back(std::move(row));
      if (best.first == std::ssize(before_) + std::ssize(after_) || count == max_edits_per_round) {
        return best.second;
      }
    }
  }

  Lines before_;
  Lines after_;
  std::vector<std::vector<Index>> rows_;
};

/// The end of the hunk whose first change is at `at`.
std::size_t hunk_end(std::span<const Edit> edits, std::size_t at) {
  std::size_t last_change = at;
  for (; at < edits.size() && at <= last_change + 2 * context; ++at) {
    last_change = edits[at].sign == ' ' ? last_change : at;
  }
  return std::min(edits.size(), last_change + 1 + context);
}

} // namespace

void print_diff(std::string_view name, std::string_view before, std::string_view after,
                TextWriter& out) {
  const std::vector<std::string_view> old_lines = split_lines(before);
  const std::vector<std::string_view> new_lines = split_lines(after);
  std::vector<Edit> edits;
  for (Lines old_rest = old_lines, new_rest = new_lines; !old_rest.empty() || !new_rest.empty();) {
    Round(old_rest, new_rest).run(old_rest, new_rest, edits);
  }
  // A tab ends the name for `patch`, which would otherwise stop at a space.
  out << fmt::format("--- {0}\t(original)\n+++ {0}\t(formatted)\n", name_for_patch(name));
  std::size_t old_line = 0;
  std::size_t new_line = 0;
  for (std::size_t at = 0, done = 0; at < edits.size(); ++at) {
    if (edits[at].sign == ' ') {
      continue;
    }
    const std::size_t first = std::max(done, at - std::min(at, context));
    old_line += first - done;
    new_line += first - done;
    done = hunk_end(edits, at);
    const std::span<const Edit> hunk = std::span(edits).subspan(first, done - first);
    const auto range = [&](std::size_t& line, char other_sign) {
      const std::size_t count =
          hunk.size() - static_cast<std::size_t>(std::ranges::count(hunk, other_sign, &Edit::sign));
      return fmt::format("{},{}", std::exchange(line, line + count) + (count > 0 ? 1 : 0), count);
    };
    out << "@@ -" << range(old_line, '+') << " +" << range(new_line, '-') << " @@\n";
    for (const Edit& edit : hunk) {
      out << edit.sign << edit.line
          << (edit.line.ends_with('\n') ? "" : "\n\\ No newline at end of file\n");
    }
    at = done - 1;
  }
}

} // namespace abnf::tools
