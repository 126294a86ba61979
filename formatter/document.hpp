// A document in Wadler's manner, and its printer: text, and places where a line may break. A
// *group* goes on one line if it fits there, with what follows it up to the next such place;
// otherwise all its own places break. As in Oppen's printer, sizes are worked out while the
// document is built, so printing is one pass.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include <abnf/text/large_vector.hpp>

namespace abnf {

/// What stands between two texts.
enum class Spacing : std::uint8_t {
  tight,
  space,
  softspace, ///< Nothing, or a space if its group breaks.
  softline,  ///< Nothing, or a line break if its group breaks.
  line,      ///< A space, or a line break if its group breaks.
  fill,      ///< A space, or a line break if what follows does not fit.
  newline,
  blank, ///< An empty line.
};

struct PageSetup {
  std::size_t width = 80;
  /// Deeper lines are indented no further, which keeps the output linear in the input.
  std::size_t max_indent = 512;
  std::string_view line_end = "\n";
};

class Document {
public:
  /// How the later lines of a text are printed.
  enum class Lines : std::uint8_t {
    verbatim,
    /// Each is indented anew, to start under the first line's first "*".
    starred,
  };

  /// The text is not copied, and must outlive the document.
  void text(std::string_view text, Lines lines = Lines::verbatim);
  /// The same for a text that no group makes room for, such as a comment at the end of a line.
  void weightless_text(std::string_view text, Lines lines = Lines::verbatim);
  /// A text on one line that is printed only if the innermost open group breaks.
  void text_if_broken(std::string_view text);
  /// After a break, the line starts `offset` columns from the present indentation.
  void gap(Spacing spacing, std::int32_t offset = 0);

  void begin_group();
  void end_group();
  /// The groups that are open do not fit.
  void force_break();
  /// From now on, a group has to fit without what follows it.
  void measure_groups_alone() { measures_alone_ = true; }
  /// It lasts until the matching `dedent`.
  void indent(std::int32_t columns);
  void dedent();

  void reserve(std::size_t parts) { parts_.reserve(parts); }
  [[nodiscard]] static constexpr std::size_t bytes_per_part() { return sizeof(Part); }
  [[nodiscard]] std::string print(const PageSetup& page) &&;

private:
  enum class Kind : std::uint8_t {
    text,
    starred_text,
    text_if_broken,
    gap,
    begin_group,
    end_group,
    indent,
    dedent
  };
  class Printer;

  struct Part {
    const char* text = nullptr;
    /// A text's bytes. For a group or a fill, the columns that it needs.
    std::uint32_t size = 0;
    std::int16_t offset = 0;
    Kind kind = Kind::text;
    Spacing spacing = Spacing::tight;
  };

  /// A group or a fill whose size is not yet known.
  struct Measure {
    std::size_t part;
    std::uint64_t start;
    std::size_t depth;
  };

  void settle(const Measure& measure);
  void settle_at_break();

  LargeVector<Part> parts_;
  /// The width so far, were it all on one line. A forced break is wider than any page.
  std::uint64_t columns_ = 0;
  bool measures_alone_ = false;
  std::vector<Measure> open_groups_;
  std::vector<Measure> ended_groups_;
  std::vector<Measure> fills_;
};

} // namespace abnf
