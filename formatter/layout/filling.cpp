#include <formatter/layout/filling.hpp>

#include <abnf/text/unicode.hpp>

#include <algorithm>
#include <span>

namespace abnf {
namespace {

/// On either side of the separator before `gap`.
bool starts_row(const ProgramText& program, std::uint32_t gap) {
  return program[{program.tokens[gap - 2].end, program.tokens[gap].start}].find_first_of("\r\n") !=
         std::string_view::npos;
}

/// An item that is alone in its row fits as well as it can.
bool rows_fit(const FilledList& list, const GapPlan& plan, const ProgramText& program,
              std::size_t room) {
  std::size_t width = 0;
  for (std::size_t item = 0; item < list.gaps.size(); ++item) {
    const bool is_first = item == 0 || starts_row(program, list.gaps[item]);
    width = is_first ? 0 : width;
    const std::uint32_t end = item + 1 < list.gaps.size() ? list.gaps[item + 1] : list.end;
    for (std::uint32_t token = list.gaps[item]; token < end && width <= room; ++token) {
      const Spacing spacing = plan.gaps[token].claim.spacing;
      width += width > 0 && spacing != Spacing::tight && spacing != Spacing::softline ? 1 : 0;
      width += display_width(program[program.tokens[token]]);
    }
    if (!is_first && width > room) {
      return false;
    }
  }
  return true;
}

} // namespace

void fill_lists(GapPlan& plan, const ProgramText& program, std::size_t indent,
                const PageSetup& page, bool keeps_rows) {
  std::ranges::sort(plan.filled_lists, {},
                    [](const FilledList& list) { return list.gaps.front(); });
  std::size_t depth = 0;
  std::size_t counted = 0;
  for (const FilledList& list : plan.filled_lists) {
    for (; counted <= list.gaps.front(); ++counted) {
      const Gap& gap = plan.gaps[counted];
      depth = depth + gap.begun_indents - gap.ended_indents - gap.closed_indents;
    }
    const std::size_t margin = std::min({depth * indent, page.max_indent, page.width});
    const bool has_rows =
        keeps_rows && list.keeps_rows && rows_fit(list, plan, program, page.width - margin);
    for (const std::uint32_t gap : std::span(list.gaps).subspan(1)) {
      if (Spacing& spacing = plan.gaps[gap].claim.spacing;
          spacing == Spacing::line && !(has_rows && starts_row(program, gap))) {
        spacing = Spacing::fill;
      }
    }
  }
}

} // namespace abnf
