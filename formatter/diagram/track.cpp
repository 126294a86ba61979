#include <formatter/diagram/track.hpp>

#include <abnf/text/unicode.hpp>
#include <formatter/diagram/markup.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace abnf {
namespace {

constexpr long radius = 10;
constexpr long gap = 10;
constexpr long line_height = 16;
constexpr long half_station = 12;
constexpr long padding = 9;
/// Each text is told its length, so these hold for any font.
constexpr long character_width = 8;
constexpr long remark_character_width = 6;

long columns_of(std::string_view text) {
  return static_cast<long>(display_width(text));
}

std::string text_at(long x, long y, std::string_view text, bool is_remark) {
  return fmt::format(R"(<text{} x="{}" y="{}" textLength="{}">{}</text>)",
                     is_remark ? R"( class="remark")" : "", x, y,
                     columns_of(text) * (is_remark ? remark_character_width : character_width),
                     escape_markup(text));
}

std::string placed(const Track& part, long x, long y) {
  return x == 0 && y == 0
             ? part.svg
             : fmt::format(R"svg(<g transform="translate({} {})">{}</g>)svg", x, y, part.svg);
}

/// A line that goes straight on or turns by a quarter.
class Pen {
public:
  Pen(long x, long y) : path_(fmt::format("M{} {}", x, y)) {}

  Pen& to_x(long x) { return add(fmt::format("H{}", x)); }
  Pen& to_y(long y) { return add(fmt::format("V{}", y)); }
  /// From going sideways to going up or down; each sign is 1 or -1.
  Pen& turn_upright(long x_sign, long y_sign) {
    return add(fmt::format("q{0} 0 {0} {1}", x_sign * radius, y_sign * radius));
  }
  Pen& turn_level(long x_sign, long y_sign) {
    return add(fmt::format("q0 {1} {0} {1}", x_sign * radius, y_sign * radius));
  }
  /// Going right at height `from`, moves to height `to` within two radii.
  Pen& shift(long from, long to) {
    const long sign = to > from ? 1 : -1;
    return turn_upright(1, sign).to_y(to - sign * radius).turn_level(1, sign);
  }
  [[nodiscard]] std::string svg() const { return fmt::format(R"(<path d="{}"/>)", path_); }

private:
  Pen& add(std::string_view step) {
    path_ += step;
    return *this;
  }

  std::string path_;
};

std::vector<std::string_view> cut_label(std::string_view label, long max_columns) {
  std::vector<std::string_view> lines;
  while (!label.empty()) {
    std::size_t end = 0;
    for (long columns = 0; end < label.size() && columns < max_columns;) {
      const std::size_t length = decode_utf8(label.substr(end)).length;
      columns += columns_of(label.substr(end, length));
      end += length;
    }
    const std::size_t space = label.substr(0, end).find_last_of(" .-");
    end =
        end < label.size() && space != std::string_view::npos && space > end / 2 ? space + 1 : end;
    lines.push_back(label.substr(0, end));
    label.remove_prefix(end);
  }
  return lines;
}

void append_to_row(Track& row, const Track& part) {
  if (row.width > 0) {
    row.svg += Pen(row.width, row.drop).to_x(row.width + gap).svg();
    row.width += gap;
  }
  row.svg += placed(part, row.width, row.drop);
  row.width += part.width;
  row.above = std::max(row.above, part.above - row.drop);
  row.drop += part.drop;
  row.below = std::max(row.below - part.drop, part.below);
}

long widest(std::span<const Track> tracks) {
  return std::ranges::max(tracks, {}, &Track::width).width;
}

Track stack_rows(std::span<const Track> rows) {
  const long left = rows_margin / 2;
  Track all{widest(rows) + rows_margin, rows.front().above, 0, rows.back().below,
            Pen(0, 0).to_x(left).svg()};
  for (std::size_t index = 0; index < rows.size(); ++index) {
    const Track& row = rows[index];
    all.svg += placed(row, left, all.drop);
    all.drop += row.drop;
    Pen pen(left + row.width, all.drop);
    if (index + 1 == rows.size()) {
      all.svg += pen.to_x(all.width).svg();
      break;
    }
    const long back = all.drop + std::max(row.below + gap, 2 * radius);
    all.drop = back + std::max(rows[index + 1].above + gap, 2 * radius);
    pen.turn_upright(1, 1).to_y(back - radius).turn_level(-1, 1).to_x(left);
    all.svg += pen.turn_upright(-1, 1).to_y(all.drop - radius).turn_level(1, 1).svg();
  }
  return all;
}

} // namespace

Track draw_station(const Station& station, long max_width) {
  constexpr long least_columns = 12;
  constexpr long baseline = 4;
  const long remark_width =
      station.remark.empty() ? 0 : (columns_of(station.remark) + 1) * remark_character_width;
  const std::string label = escape_text(station.label);
  long columns = 0;
  long y = baseline;
  std::string texts;
  for (const std::string_view line :
       cut_label(label, std::max(least_columns,
                                 (max_width - 2 * padding - remark_width) / character_width))) {
    texts += text_at(padding, y, line, false);
    columns = std::max(columns, columns_of(line));
    y += line_height;
  }
  Track box{columns * character_width + remark_width + 2 * padding,
            half_station,
            0,
            half_station + std::max(0L, y - baseline - line_height),
            {}};
  if (!station.remark.empty()) {
    texts += text_at(padding + columns * character_width + remark_character_width, baseline,
                     station.remark, true);
  }
  const bool is_terminal = station.kind == Station::Kind::terminal;
  box.svg = fmt::format(R"(<rect class="{}" y="{}" width="{}" height="{}" rx="{}"/>{})",
                        is_terminal                           ? "terminal"
                        : station.kind == Station::Kind::rule ? "rule"
                                                              : "prose",
                        -box.above, box.width, box.above + box.below,
                        is_terminal ? half_station : 2, texts);
  if (!station.anchor.empty()) {
    box.svg = fmt::format(R"(<a href="#{}">{}</a>)", escape_markup(station.anchor), box.svg);
  }
  return box;
}

Track draw_sequence(std::span<const Track> parts, long max_width) {
  long total = -gap;
  for (const Track& part : parts) {
    total += gap + part.width;
  }
  const long row_width = total <= max_width ? max_width : max_width - rows_margin;
  std::vector<Track> rows(1);
  for (const Track& part : parts) {
    if (rows.back().width > 0 && rows.back().width + gap + part.width > row_width) {
      rows.emplace_back();
    }
    append_to_row(rows.back(), part);
  }
  return rows.size() == 1 ? std::move(rows.front()) : stack_rows(rows);
}

Track draw_choice(std::span<const Track> branches) {
  const long left = choice_margin / 2;
  const Track& first = branches.front();
  Track all{widest(branches) + choice_margin, first.above, first.drop, first.below, {}};
  all.svg = Pen(0, 0).to_x(left).svg() + placed(first, left, 0) +
            Pen(left + first.width, first.drop).to_x(all.width).svg();
  for (const Track& branch : branches.subspan(1)) {
    const long y = all.drop + std::max(all.below + gap + branch.above, 2 * radius);
    all.svg += Pen(0, 0).shift(0, y).svg();
    all.svg += placed(branch, left, y);
    all.svg += Pen(left + branch.width, y + branch.drop)
                   .to_x(all.width - left)
                   .shift(y + branch.drop, all.drop)
                   .svg();
    all.below = y + branch.drop + branch.below - all.drop;
  }
  return all;
}

Track draw_bypass(const Track& part) {
  const long left = choice_margin / 2;
  const long y = -std::max(part.above + gap, 2 * radius);
  const long width = part.width + choice_margin;
  return {width, -y, part.drop, part.below,
          Pen(0, 0).shift(0, y).to_x(width - left).shift(y, part.drop).svg() +
              Pen(0, 0).to_x(left).svg() + placed(part, left, 0) +
              Pen(width - left, part.drop).to_x(width).svg()};
}

Track draw_loop(const Track& part, std::string_view remark) {
  constexpr long remark_height = 13;
  const long left = loop_margin / 2;
  const long remark_width = columns_of(remark) * remark_character_width;
  const long width = std::max(part.width, remark_width) + loop_margin;
  const long x = (width - part.width) / 2;
  const long back = part.drop + std::max(part.below + gap, 2 * radius);
  Pen way_back(width - left, part.drop);
  way_back.turn_upright(1, 1).to_y(back - radius).turn_level(-1, 1).to_x(left);
  way_back.turn_upright(-1, -1).to_y(radius).turn_level(1, -1);
  Track loop{width, part.above, part.drop, back - part.drop + 4,
             Pen(0, 0).to_x(x).svg() + placed(part, x, 0) +
                 Pen(x + part.width, part.drop).to_x(width).svg() + way_back.svg()};
  loop.svg += fmt::format(R"(<path d="M{} {}l-5 4 5 4"/>)", width / 2 + 2, back - 4);
  if (!remark.empty()) {
    loop.svg += text_at((width - remark_width) / 2, back + remark_height + 1, remark, true);
    loop.below += remark_height;
  }
  return loop;
}

std::string draw_diagram(const Track& track, std::string_view head) {
  constexpr long margin = 6;
  constexpr long lead = 16;
  const long y = margin + std::max(track.above, half_station);
  const long exit = margin + lead + track.width;
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" class="railroad" width="{0}" height="{1}" viewBox="0 0 {0} {1}">)"
      R"({2}<path d="M{3} {4}v12m0 -6h{5}"/>{6}<path d="M{7} {8}h{5}m0 -6v12"/></svg>)",
      exit + lead + margin, y + track.drop + std::max(track.below, half_station) + margin, head,
      margin, y - 6, lead, placed(track, margin + lead, y), exit, y + track.drop);
}

} // namespace abnf
