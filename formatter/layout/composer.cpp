// Comments are placed by the line breaks beside them, and by nothing else:
//
// - one on the line of the token before it stays there;
// - one that starts a line still does, indented like the code that follows, or like the block that
//   it ends;
// - a line break after a comment is kept, so a line comment never swallows code.
#include <formatter/layout/composer.hpp>

#include <abnf/text/excerpt.hpp>

#include <algorithm>
#include <deque>
#include <span>

namespace abnf {
namespace {

std::size_t line_start(std::string_view text, std::size_t at) {
  return text.substr(0, at).find_last_of("\r\n") + 1;
}

/// Of the line that holds `at`.
std::size_t indentation_at(std::string_view text, std::size_t at) {
  const std::size_t start = line_start(text, at);
  return std::min(text.find_first_not_of(" \t", start), at) - start;
}

/// Whether each later line of the comment starts with a star under that of its opening mark.
bool has_stars_in_line(std::string_view text, Piece comment) {
  const std::string_view body = text.substr(comment.start, comment.end - comment.start);
  const std::size_t star = body.substr(0, 3).find('*');
  std::size_t end = body.find('\n');
  if (star == std::string_view::npos || end == std::string_view::npos || end < star) {
    return false;
  }
  const std::size_t start = line_start(text, comment.start);
  const std::size_t column = count_characters(text.substr(start, comment.start - start)) + star;
  for (; end != std::string_view::npos; end = body.find('\n', end + 1)) {
    const std::size_t first = body.find_first_not_of(" \t", end + 1);
    const bool is_empty =
        body.substr(end + 1).starts_with('\n') || body.substr(end + 1).starts_with("\r\n");
    if (first == std::string_view::npos ||
        (!is_empty && (first != end + 1 + column || body[first] != '*'))) {
      return false;
    }
  }
  return true;
}

class Composer {
public:
  Composer(const Layout& layout, const ProgramText& program, GapPlan& plan, ProgramReader& reader,
           const PageSetup& page, bool converts_comments)
      : layout_(layout), program_(program), reader_(reader), page_(page),
        converts_comments_(converts_comments), gaps_(std::move(plan.gaps)),
        all_forced_(plan.forced), forced_(plan.forced), list_ends_(plan.list_ends),
        comments_(program.comments) {}

  std::string compose() && {
    std::size_t parts = 4 * comments_.size();
    for (const Gap& gap : gaps_) {
      parts += 1 + 3 * std::size_t{gap.begun_groups} + 2 * std::size_t{gap.begun_indents};
    }
    document_.reserve(parts);
    if (layout_.measures_alone) {
      document_.measure_groups_alone();
    }
    for (index_ = 0; index_ < gaps_.size(); ++index_) {
      const Gap& gap = gaps_[index_];
      const auto text_end = static_cast<std::uint32_t>(program_.text.size());
      token_ = is_last() ? Piece{text_end, text_end} : program_.tokens[index_];
      repeat(gap.ended_groups, &Document::end_group);
      write_planned_marks();
      if (has_comment()) {
        write_gap_with_comments(gap);
      } else {
        change_indents(gap);
        dedent(gap.closed_indents);
        document_.gap(is_first() || is_last() ? Spacing::tight : plain_spacing(gap));
      }
      repeat(gap.begun_groups, &Document::begin_group);
      document_.text(program_[token_]);
      written_to_ = token_.end;
    }
    gaps_ = LargeVector<Gap>();
    return std::move(document_).print(page_);
  }

private:
  [[nodiscard]] bool is_first() const { return index_ == 0; }
  [[nodiscard]] bool is_last() const { return index_ + 1 == gaps_.size(); }
  [[nodiscard]] bool has_comment() const {
    return !comments_.empty() && comments_.front().start < token_.start;
  }

  /// In the source, between what was written last and the next comment or token.
  [[nodiscard]] std::size_t breaks_ahead() const {
    return breaks_between(written_to_, has_comment() ? comments_.front().start : token_.start);
  }

  [[nodiscard]] std::size_t breaks_between(std::uint32_t from, std::uint32_t to) const {
    std::string_view between = program_[{from, to}];
    // Of a gap that has lost its separator, only the side that touches a comment counts.
    if (const std::size_t at = dropped_.empty() ? between.size() : between.find(dropped_);
        at < between.size()) {
      between = to == token_.start                        ? between.substr(0, at)
                : from == program_.tokens[index_ - 1].end ? between.substr(at)
                                                          : between;
    }
    return count_line_ends(between);
  }

  void repeat(std::uint32_t count, void (Document::*step)()) {
    for (; count > 0; --count) {
      (document_.*step)();
    }
  }

  void write_planned_marks() {
    for (; !forced_.empty() && forced_.front() == index_; forced_ = forced_.subspan(1)) {
      document_.force_break();
    }
    dropped_ = {};
    if (!list_ends_.empty() && list_ends_.front().gap == index_) {
      dropped_ = list_ends_.front().rule->text;
      if (const TrailingRule& rule = *list_ends_.front().rule; rule.ends_broken_list) {
        document_.text_if_broken(rule.text);
      }
      list_ends_ = list_ends_.subspan(1);
    }
  }

  /// Whether the code from the present gap to the next `newline`, in the direction of `step`, is a
  /// whole line that stays as it is.
  [[nodiscard]] bool is_tidy(std::ptrdiff_t step) const {
    const auto away = [&](std::size_t gap) { return gap + static_cast<std::size_t>(step); };
    std::size_t far = away(index_);
    bool may_break = false;
    for (; far > 0 && far + 1 < gaps_.size() && gaps_[far].claim.spacing < Spacing::newline;
         far = away(far)) {
      const Spacing spacing = gaps_[far].claim.spacing;
      const bool is_empty = spacing == Spacing::tight || spacing == Spacing::softline;
      if (program_[{program_.tokens[far - 1].end, program_.tokens[far].start}] !=
              (is_empty ? "" : " ") ||
          std::ranges::binary_search(all_forced_, far)) {
        return false;
      }
      may_break = may_break || spacing > Spacing::space;
    }
    const auto [first, after] = std::minmax(far, index_);
    std::size_t measured = after;
    while (layout_.measures_alone && measured > first + 1 && gaps_[measured].ended_groups == 0) {
      --measured;
    }
    const std::size_t width =
        display_width(program_[{program_.tokens[first].start, program_.tokens[measured - 1].end}]);
    return gaps_[first].closed_indents == 0 && gaps_[after].begun_indents == 0 &&
           is_balanced(first, after) &&
           (!may_break ||
            is_block_.size() * static_cast<std::size_t>(layout_.indent) + width <= page_.width);
  }

  [[nodiscard]] bool is_balanced(std::size_t first, std::size_t after) const {
    std::int64_t depth = 0;
    for (std::size_t gap = first + 1; gap < after && depth >= 0; ++gap) {
      depth += std::int64_t{gaps_[gap].begun_indents} - gaps_[gap].ended_indents -
               gaps_[gap].closed_indents;
    }
    return depth == 0;
  }

  /// For a blank line of the author's, after code or a comment and before either.
  [[nodiscard]] bool keeps_blank(bool follows_code, bool precedes_code) const {
    const KeptBlanks blanks = gaps_[index_].claim.blanks;
    if (blanks != KeptBlanks::tidy || is_first() || is_last()) {
      return blanks != KeptBlanks::never;
    }
    return follows_code ? is_tidy(-1) && (!precedes_code || is_tidy(1)) : !precedes_code;
  }

  void dedent(std::uint32_t count) {
    repeat(count, &Document::dedent);
    is_block_.resize(is_block_.size() - count);
  }

  void change_indents(const Gap& gap) {
    dedent(gap.ended_indents);
    for (std::uint32_t count = 0; count < gap.begun_indents; ++count) {
      is_block_.push_back(gap.claim.spacing >= Spacing::newline);
      document_.indent(layout_.indent);
    }
  }

  Spacing plain_spacing(const Gap& gap) {
    const Spacing spacing = gap.claim.spacing;
    if (spacing == Spacing::tight || spacing == Spacing::softline) {
      const bool merges =
          !gap.claim.is_glued &&
          reader_.would_merge(program_[program_.tokens[index_ - 1]], program_[token_]);
      return !merges ? spacing : spacing == Spacing::tight ? Spacing::space : Spacing::line;
    }
    // An operator with a comment after it stays at the end of its line.
    if (gap.claim.is_in_left_chain && spacing == Spacing::line && !comments_.empty() &&
        index_ + 1 < program_.tokens.size() &&
        comments_.front().end < program_.tokens[index_ + 1].start &&
        breaks_between(comments_.front().end, program_.tokens[index_ + 1].start) > 0) {
      return Spacing::space;
    }
    // A blank line is kept between lines, but not at the edge of a block.
    const bool is_inside = gap.begun_indents == 0 && gap.closed_indents == 0;
    return spacing == Spacing::newline && is_inside && breaks_ahead() > 1 && keeps_blank(true, true)
               ? Spacing::blank
               : spacing;
  }

  /// `may_end_line` says that the layout might break the line after it.
  void write_comment(Spacing before, std::int32_t offset, bool may_end_line) {
    std::string_view text = program_[comments_.front()];
    const Document::Lines lines = has_stars_in_line(program_.text, comments_.front())
                                      ? Document::Lines::starred
                                      : Document::Lines::verbatim;
    written_to_ = comments_.front().end;
    comments_ = comments_.subspan(1);
    if (converts_comments_ && text.find_first_of("\r\n") != std::string_view::npos) {
      std::string& converted = converted_.emplace_back();
      for_each_line(text, [&](std::string_view line) {
        converted.append(converted.empty() ? "" : page_.line_end).append(line);
      });
      converted += text.ends_with('\n') ? page_.line_end : "";
      text = converted;
    }
    // Its weight must not depend on a break that the first formatting may add.
    if (breaks_ahead() > 0 || (may_end_line && !has_comment())) {
      before == Spacing::space ? document_.weightless_text(" ") : document_.gap(before, offset);
      document_.weightless_text(text, lines);
    } else {
      document_.gap(before, offset);
      document_.text(text, lines);
    }
  }

  /// Whether the comments ahead start right under the code before them and end in a blank line, or
  /// in the end of the text. They are then the last lines of that code.
  [[nodiscard]] bool comments_close_paragraph() const {
    std::uint32_t from = written_to_;
    for (const Piece comment : comments_) {
      if (comment.start > token_.start) {
        break;
      }
      if (breaks_between(from, comment.start) > 1) {
        return true;
      }
      from = comment.end;
    }
    return is_last() || breaks_between(from, token_.start) > 1;
  }

  /// Those on the line of the token before them.
  void write_trailing_comments(Spacing spacing) {
    const char last = program_.text[written_to_ - 1];
    bool hugs =
        (spacing == Spacing::tight || spacing == Spacing::softline) && (last == '(' || last == '[');
    // Where the list breaks, the comment ends its line, and one that does never hugs.
    const Spacing hug = spacing == Spacing::softline ? Spacing::softspace : Spacing::tight;
    while (has_comment() && breaks_ahead() == 0) {
      const std::uint32_t next =
          comments_.size() > 1 ? std::min(comments_[1].start, token_.start) : token_.start;
      hugs = hugs && breaks_between(comments_.front().end, next) == 0;
      write_comment(std::exchange(hugs, false) ? hug : Spacing::space, 0, spacing > Spacing::space);
    }
  }

  /// A line that is broken only for a comment goes on one level deeper.
  [[nodiscard]] std::int32_t continuation_indent(const Gap& gap) const {
    const bool is_at_block = is_first() || is_last() || gap.begun_indents > 0 ||
                             gap.closed_indents > 0 || gaps_[index_ - 1].closed_indents > 0 ||
                             gaps_[index_ + 1].begun_indents > 0;
    return gap.claim.spacing <= Spacing::space && !is_at_block && !gap.claim.is_in_left_chain
               ? layout_.indent
               : 0;
  }

  /// Those that belong to the code above. Where a block ends without a bracket, their indentation
  /// tells.
  void write_closing_comments(const Gap& gap) {
    const std::string_view text = program_.text;
    const std::size_t outer = is_last() ? 0 : indentation_at(text, token_.start);
    const bool ends_block = gap.ended_indents > 0 && gap.closed_indents == 0 && is_block_.back();
    if (!ends_block && !comments_close_paragraph()) {
      return;
    }
    while (has_comment()) {
      const std::size_t breaks = breaks_ahead();
      if (breaks > 0 &&
          (ends_block ? indentation_at(text, comments_.front().start) <= outer : breaks > 1)) {
        return;
      }
      write_comment(breaks == 0   ? Spacing::space
                    : breaks == 1 ? Spacing::newline
                                  : Spacing::blank,
                    0, false);
    }
  }

  void write_gap_with_comments(const Gap& gap) {
    Spacing spacing = is_first() || is_last() ? Spacing::newline : gap.claim.spacing;
    const std::int32_t offset = continuation_indent(gap);
    if (is_first()) {
      write_comment(Spacing::tight, 0, false);
    } else {
      write_trailing_comments(spacing);
    }
    if (!is_first() && (spacing == Spacing::blank || is_last()) && has_comment()) {
      write_closing_comments(gap);
    }
    change_indents(gap);
    bool has_own_line = is_first();
    const auto next_break = [&] {
      const bool is_at_edge =
          (!has_own_line && gap.begun_indents > 0) || (!has_comment() && gap.closed_indents > 0);
      return std::exchange(spacing, Spacing::newline) == Spacing::blank ||
                     (breaks_ahead() > 1 && !is_at_edge &&
                      keeps_blank(!has_own_line, !has_comment()))
                 ? Spacing::blank
                 : Spacing::newline;
    };
    while (has_comment()) {
      const Spacing before = breaks_ahead() == 0 ? Spacing::space : next_break();
      has_own_line = true;
      write_comment(before, offset, false);
    }
    dedent(gap.closed_indents);
    if (is_last()) {
      return;
    }
    if (breaks_ahead() > 0) {
      document_.gap(next_break(), offset);
    } else {
      document_.gap(has_own_line ? Spacing::space : spacing_after_comment(gap.claim));
    }
  }

  /// Only a token that always clings to what is before it, as a comma or a bracket does, clings to
  /// a comment.
  [[nodiscard]] Spacing spacing_after_comment(const Claim& claim) const {
    if (claim.is_before || program_[token_] == ")" || program_[token_] == "]" ||
        claim.spacing > Spacing::softline) {
      return claim.spacing;
    }
    return claim.spacing == Spacing::softline ? Spacing::line : Spacing::space;
  }

  const Layout& layout_;
  const ProgramText& program_;
  ProgramReader& reader_;
  const PageSetup& page_;
  bool converts_comments_;
  LargeVector<Gap> gaps_;
  /// By open indent: whether its lines always break.
  std::vector<bool> is_block_;
  std::span<const std::uint32_t> all_forced_;
  /// Those not yet written.
  std::span<const std::uint32_t> forced_;
  std::span<const ListEnd> list_ends_;
  std::span<const Piece> comments_;

  Document document_;
  std::deque<std::string> converted_;
  std::size_t index_ = 0;
  /// The token after the present gap.
  Piece token_;
  std::uint32_t written_to_ = 0;
  /// The separator that the present gap may have had.
  std::string_view dropped_;
};

} // namespace

std::string compose(const Layout& layout, const ProgramText& program, GapPlan& plan,
                    ProgramReader& reader, const PageSetup& page, bool converts_comments) {
  return Composer(layout, program, plan, reader, page, converts_comments).compose();
}

} // namespace abnf
