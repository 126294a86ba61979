// A *row* runs from one break that is given to the next. One that fits is left whole. In one that
// does not, each joint decides as in Wadler's printer, by looking as far as the next place where
// the line could break.
#include <formatter/style/rows.hpp>

#include <abnf/text/unicode.hpp>

#include <algorithm>
#include <set>

namespace abnf {
namespace {

constexpr std::size_t hanging_body_column = 4;
/// In columns, for a break that only makes room for later rows.
constexpr std::size_t least_gain = 8;

class RowBreaker {
public:
  RowBreaker(std::span<const RuleWord> words, const PageSetup& page, RowOptions options)
      : words_(words), page_(page), options_(options), starts_(words.size()), ends_(words.size()),
        row_ends_(words.size()), stops_(words.size()) {
    rows_.columns.resize(words.size());
    rows_.body_column =
        options.hangs ? hanging_body_column : usual_body_column(words[0].text, page);
    for (std::size_t at = 0; at < words.size(); ++at) {
      const RuleWord& word = words[at];
      const bool is_kept = options.keeps_rows && word.starts_row && at > 1;
      rows_.breaks.push_back(!word.comments.empty() || is_kept || (at == 1 && options.hangs));
      if (is_kept && word.joint == Joint::line) {
        set_in_rows_.insert(word.first);
      }
      starts_[at] = at == 0 ? 0 : ends_[at - 1] + (word.joint == Joint::touching ? 0 : 1);
      ends_[at] = starts_[at] + display_width(word.text);
    }
    for (std::size_t at = words.size(); at-- > 0;) {
      const bool ends_row = at + 1 == words.size() || rows_.breaks[at + 1];
      row_ends_[at] = ends_row ? at : row_ends_[at + 1];
      stops_[at] = ends_row || words[at + 1].joint > Joint::space ? at : stops_[at + 1];
    }
  }

  Rows run() && {
    measure_given_rows();
    std::size_t row = 0;
    for (std::size_t at = 1; at < words_.size(); ++at) {
      const RuleWord& word = words_[at];
      rows_.columns[at] = rows_.columns[at - 1] + starts_[at] - starts_[at - 1];
      if (rows_.breaks[at]) {
        row = at;
      } else if (word.joint > Joint::space && wants_break(at, row)) {
        rows_.breaks[at] = true;
        ++rows_.added_breaks;
      }
      if (rows_.breaks[at]) {
        rows_.columns[at] =
            std::min(rows_.margin_of(word) - (word.hangs ? 2 : 0), page_.max_indent);
      }
    }
    return std::move(rows_);
  }

private:
  [[nodiscard]] bool fits(std::size_t first, std::size_t last) const {
    return rows_.columns[first] + ends_[last] - starts_[first] <= page_.width;
  }

  /// Where each row that could be broken would end, if no break were added.
  void measure_given_rows() {
    std::vector<std::size_t>& columns = rows_.columns;
    given_ends_.resize(words_.size());
    for (std::size_t at = 1; at < words_.size(); ++at) {
      columns[at] = rows_.breaks[at] ? rows_.margin_of(words_[at]) - (words_[at].hangs ? 2 : 0)
                                     : columns[at - 1] + starts_[at] - starts_[at - 1];
      if (rows_.breaks[at] && stops_[at] < row_ends_[at] && !fits(at, row_ends_[at])) {
        given_ends_[at] = columns[at] + ends_[row_ends_[at]] - starts_[at];
        has_long_row_ = true;
      }
    }
    given_columns_ = columns;
  }

  /// The element at `at` begins so far right that its later rows would not fit under it.
  [[nodiscard]] bool crowds_its_rows(std::size_t at) const {
    const RuleWord& word = words_[at];
    if (!has_long_row_ || word.joint != Joint::fill || word.last <= row_ends_[at] ||
        rows_.columns[at] < rows_.margin_of(word) + least_gain) {
      return false;
    }
    const std::size_t end =
        std::ranges::max(std::span(given_ends_).subspan(at, word.last + 1 - at));
    return end + rows_.columns[at] > page_.width + given_columns_[at];
  }

  /// The last word of the alternative after the "/" at `at`, within its row.
  [[nodiscard]] std::size_t alternative_end(std::size_t at) const {
    std::size_t last = at;
    while (last < std::min<std::size_t>(words_[at].last, row_ends_[at]) && fits(at, last) &&
           !(words_[last + 1].is_slash && words_[last + 1].anchor == words_[at].anchor)) {
      ++last;
    }
    return last;
  }

  [[nodiscard]] bool wants_break(std::size_t at, std::size_t row) const {
    const RuleWord& word = words_[at];
    const std::size_t row_end = row_ends_[at];
    if (options_.keeps_rows && crowds_its_rows(at)) {
      return true;
    }
    if (options_.keeps_rows && fits(row, row_end)) {
      return false;
    }
    if (word.joint == Joint::fill) {
      return (word.last > row_end && !options_.keeps_rows) ||
             !fits(at, stops_[std::min<std::size_t>(word.last, row_end)]);
    }
    if (set_in_rows_.contains(word.first)) {
      return !fits(at, stops_[alternative_end(at)]);
    }
    return word.first < row || word.last > row_end || !fits(word.first, stops_[word.last]);
  }

  std::span<const RuleWord> words_;
  const PageSetup& page_;
  RowOptions options_;
  Rows rows_;
  /// Were the rule on one line.
  std::vector<std::size_t> starts_;
  std::vector<std::size_t> ends_;
  /// By word: the last of its row, and the last that cannot be parted from it.
  std::vector<std::size_t> row_ends_;
  std::vector<std::size_t> stops_;
  /// By word, with the given breaks only: its column, and the end of the long row that it starts.
  std::vector<std::size_t> given_columns_;
  std::vector<std::size_t> given_ends_;
  bool has_long_row_ = false;
  /// The alternations that their author has broken, by their `first`.
  std::set<std::size_t> set_in_rows_;
};

} // namespace

std::size_t usual_body_column(std::string_view head, const PageSetup& page) {
  return std::min(head.find('=') - 1, page.max_indent) + 3;
}

Rows break_rows(std::span<const RuleWord> words, const PageSetup& page, RowOptions options) {
  return RowBreaker(words, page, options).run();
}

} // namespace abnf
