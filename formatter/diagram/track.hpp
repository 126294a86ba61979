// The pieces of a railroad diagram, and their geometry. They know nothing of grammars.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace abnf {

/// Its track enters at (0, 0) and leaves at (`width`, `drop`). In pixels, with y downwards.
struct Track {
  long width = 0;
  /// The room that it needs above its entry.
  long above = 0;
  long drop = 0;
  /// The room that it needs below its exit.
  long below = 0;
  std::string svg;
};

struct Station {
  enum class Kind : std::uint8_t { terminal, rule, prose };

  Kind kind = Kind::terminal;
  std::string label;
  /// In small print after the label.
  std::string remark;
  /// The id that it links to, if any.
  std::string anchor;
};

/// The width that each of these adds around what it holds.
inline constexpr long choice_margin = 40;
inline constexpr long loop_margin = 28;
inline constexpr long rows_margin = 40;

/// A label that is wider than `max_width` takes several lines.
[[nodiscard]] Track draw_station(const Station& station, long max_width);
/// One after another, in several rows if they are wider than `max_width`.
[[nodiscard]] Track draw_sequence(std::span<const Track> parts, long max_width);
/// One under another, the first on the main line.
[[nodiscard]] Track draw_choice(std::span<const Track> branches);
/// With a way past it, above.
[[nodiscard]] Track draw_bypass(const Track& part);
/// With a way back, below, and `remark` under that.
[[nodiscard]] Track draw_loop(const Track& part, std::string_view remark);
/// A whole `<svg>` element, with `head` before its drawing.
[[nodiscard]] std::string draw_diagram(const Track& track, std::string_view head);

} // namespace abnf
