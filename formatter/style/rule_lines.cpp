// A rule is tried on one line, in its author's rows, and with its body on a line of its own. A
// comment that would pass the width moves left, or failing that, to a line below.
#include <formatter/style/rule_lines.hpp>

#include <abnf/text/unicode.hpp>

#include <algorithm>
#include <array>

namespace abnf {
namespace {

using Tie = StyledLine::Tie;

constexpr std::size_t tab_width = 8;
/// Under `--reflow`, a comment that fits from this column on is made to.
constexpr std::size_t least_useful_column = 4;

std::size_t column_at(const Source& source, std::uint32_t offset) {
  std::string_view before = source.text().substr(0, offset);
  before.remove_prefix(before.find_last_of("\r\n") + 1);
  std::size_t column = 0;
  for (std::size_t tab = before.find('\t'); tab != std::string_view::npos;
       tab = before.find('\t')) {
    column = (column + display_width(before.substr(0, tab))) / tab_width * tab_width + tab_width;
    before.remove_prefix(tab + 1);
  }
  return column + display_width(before);
}

struct Attempt {
  std::vector<StyledLine> lines;
  /// Comments that are so far left that they seem to be about something else.
  std::size_t strayed = 0;
  std::size_t added_breaks = 0;
  /// Trailing comments that went to a line of their own.
  std::size_t lowered = 0;

  [[nodiscard]] std::array<std::size_t, 3> cost() const { return {strayed, added_breaks, lowered}; }
};

class LineWriter {
public:
  LineWriter(const RuleWords& rule, const Source& source, std::uint32_t start,
             const PageSetup& page, bool reflows)
      : rule_(rule), words_(rule.words), source_(source), page_(page), reflows_(reflows),
        base_(column_at(source, start)) {}

  std::vector<StyledLine> write() {
    if (std::ranges::all_of(words_, [](const RuleWord& word) { return word.comments.empty(); })) {
      const Rows rows = break_rows(words_, page_, {});
      const std::size_t end = rows.columns.back() + display_width(words_.back().text);
      if (rows.added_breaks == 0 && end <= page_.width && (reflows_ || !has_last_row_comment())) {
        if (Attempt joined = attempt({}); joined.cost() == Attempt().cost()) {
          return std::move(joined.lines);
        }
      }
    }
    const bool author_hangs =
        !reflows_ && words_[1].starts_row &&
        (words_[1].comments.empty() ||
         column_of(words_[1].offset) < usual_body_column(words_[0].text, page_));
    Attempt usual = attempt({!reflows_, author_hangs});
    if (author_hangs || usual.cost() == Attempt().cost()) {
      return std::move(usual.lines);
    }
    Attempt hanging = attempt({!reflows_, true});
    const bool has_rows =
        !reflows_ && std::ranges::any_of(words_.subspan(2), &RuleWord::starts_row);
    const bool is_better = hanging.strayed < usual.strayed ||
                           (has_rows && hanging.added_breaks == 0 && hanging.cost() < usual.cost());
    return std::move(is_better ? hanging.lines : usual.lines);
  }

private:
  [[nodiscard]] std::size_t column_of(std::uint32_t offset) const {
    return std::max(column_at(source_, offset), base_) - base_;
  }

  /// A comment on a last row of alternatives is about that row, and not about the rule.
  [[nodiscard]] bool has_last_row_comment() const {
    return !rule_.last_comments.empty() &&
           !source_.starts_line(rule_.last_comments.front().begin) &&
           std::ranges::any_of(
               words_, [](const RuleWord& word) { return word.is_slash && word.starts_row; });
  }

  Attempt attempt(RowOptions options) {
    const Rows rows = break_rows(words_, page_, options);
    result_ = {{{words_[0].text}}, 0, rows.added_breaks, 0};
    for (std::size_t at = 1; at < words_.size(); ++at) {
      const RuleWord& word = words_[at];
      if (rows.breaks[at]) {
        add_comments(word.comments, &word, rows.margin_of(word), rows.columns[at]);
        result_.lines.push_back({std::string(rows.columns[at], ' ')});
      } else if (word.joint != Joint::touching) {
        result_.lines.back().code += ' ';
      }
      result_.lines.back().code += word.text;
    }
    // An alternative that is commented out may be the last.
    std::optional<RuleWord> slash;
    for (std::size_t at = 1; at < words_.size() && !reflows_; ++at) {
      if (const RuleWord& word = words_[at]; word.is_slash && word.anchor == 0 && rows.breaks[at] &&
                                             source_.text()[word.offset] == '/') {
        slash = word;
        slash->headings = rule_.last_comments.size();
      }
    }
    add_comments(rule_.last_comments, slash ? &*slash : nullptr, rows.body_column,
                 rows.body_column - 2);
    return std::move(result_);
  }

  void set_comment(StyledLine& line, Span comment, Tie tie, std::size_t column) const {
    line.comment = comment_text(source_, comment);
    line.tie = tie;
    line.column = column;
    line.source_column = column_of(comment.begin);
    line.is_padded = source_.text().substr(0, comment.begin).ends_with("  ") ||
                     source_.text()[comment.begin - 1] == '\t';
    const std::size_t from =
        reflows_ ? std::min(line.source_column, least_useful_column) : line.source_column;
    line.must_fit = from + display_width(line.comment) <= page_.width;
  }

  /// The comments before `next`, which stands in `next_column`, or those at the end.
  void add_comments(std::span<const Span> comments, const RuleWord* next, std::size_t margin,
                    std::size_t next_column) {
    if (comments.empty()) {
      return;
    }
    std::vector<StyledLine>& lines = result_.lines;
    const std::size_t code_line = lines.size() - 1;
    const std::size_t trailing_column = display_width(lines.back().code) + 1;
    const std::size_t next_source = next == nullptr ? 0 : column_of(next->offset);
    const bool is_before_slash = next != nullptr && next->is_slash;
    Tie tie = Tie::none;
    for (std::size_t index = 0; index < comments.size(); ++index) {
      const std::size_t column = column_of(comments[index].begin);
      const bool trails = !source_.starts_line(comments[index].begin);
      const bool is_under_trailing = (tie == Tie::trailing || tie == Tie::continuation) &&
                                     (reflows_ || column >= lines[code_line].source_column);
      if (tie == Tie::heading ||
          (is_before_slash && (index >= next->headings || (!trails && column <= next_source)))) {
        tie = Tie::heading;
        set_comment(lines.emplace_back(), comments[index], tie, next_column);
      } else if (trails && index == 0) {
        tie = Tie::trailing;
        set_comment(lines.back(), comments[index], tie, trailing_column);
      } else {
        tie = is_under_trailing ? Tie::continuation : Tie::remark;
        set_comment(lines.emplace_back(), comments[index], tie,
                    is_under_trailing ? trailing_column : std::min(margin, page_.max_indent));
      }
    }
    keep_within_width(code_line, std::min(margin, page_.max_indent),
                      is_before_slash ? next_column : 0);
  }

  [[nodiscard]] std::size_t last_column_for(const StyledLine& line) const {
    return line.must_fit ? std::min(line.column, page_.width - display_width(line.comment))
                         : line.column;
  }

  /// A remark in `heading_column` or left of it would read as a heading.
  void keep_within_width(std::size_t code_line, std::size_t margin, std::size_t heading_column) {
    std::vector<StyledLine>& lines = result_.lines;
    const auto own_lines = [&] { return std::span(lines).subspan(code_line + 1); };
    const auto is_pushed = [&](const StyledLine& line) {
      return (line.tie == Tie::trailing || line.tie == Tie::continuation) &&
             last_column_for(line) < line.column;
    };
    if (std::ranges::any_of(std::span(lines).subspan(code_line), is_pushed)) {
      StyledLine lowered = std::exchange(lines[code_line], {lines[code_line].code});
      lowered.code.clear();
      lines.insert(lines.begin() + static_cast<std::ptrdiff_t>(code_line) + 1, std::move(lowered));
      for (StyledLine& line : own_lines()) {
        line.column = line.tie == Tie::heading ? line.column : margin;
        line.tie = std::max(line.tie, Tie::remark);
      }
      ++result_.lowered;
    }
    for (const Tie tie : {Tie::remark, Tie::heading}) {
      std::size_t column = page_.max_indent;
      for (const StyledLine& line : own_lines()) {
        column = line.tie == tie ? std::min(column, last_column_for(line)) : column;
      }
      for (StyledLine& line : own_lines()) {
        // At the margin, a comment would end its rule.
        line.column = line.tie == tie ? std::max<std::size_t>(column, 1) : line.column;
      }
      result_.strayed += tie == Tie::remark && column <= heading_column ? 1 : 0;
    }
  }

  const RuleWords& rule_;
  std::span<const RuleWord> words_;
  const Source& source_;
  const PageSetup& page_;
  bool reflows_;
  /// The column of the rule's name.
  std::size_t base_;
  Attempt result_;
};

} // namespace

std::string_view comment_text(const Source& source, Span comment) {
  const std::string_view text = source.text(comment);
  return text.substr(0, text.find_last_not_of(" \t") + 1);
}

std::vector<StyledLine> lines_of_rule(const RuleWords& rule, const Source& source,
                                      std::uint32_t start, const PageSetup& page, bool reflows) {
  return LineWriter(rule, source, start, page, reflows).write();
}

} // namespace abnf
