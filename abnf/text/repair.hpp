// The ways in which an input may differ from a matching one only by how it was saved.
#pragma once

#include <abnf/text/decoding.hpp>
#include <abnf/text/offset_map.hpp>

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

namespace abnf {

struct Repair {
  enum class LineEnds : std::uint8_t { keep, lf, crlf };
  enum class LastNewline : std::uint8_t { keep, drop, add };

  /// The byte-order mark is dropped, and UTF-16 becomes UTF-8.
  TextFormat decodes;
  LineEnds line_ends = LineEnds::keep;
  LastNewline last_newline = LastNewline::keep;
};

/// Receives a piece of the repaired text and where it starts in the original. False stops.
using RepairSink = std::function<bool(std::string_view piece, std::size_t origin)>;

/// Sends the repaired `text` to `sink`, and ends with an empty piece. False if the sink stopped.
bool apply_repair(std::string_view text, const Repair& repair, const RepairSink& sink);

/// Such as "with CRLF line ends and without its last newline".
[[nodiscard]] std::string describe(const Repair& repair);

/// A repaired text, with the way back to the original's offsets.
class RepairedText {
public:
  RepairedText(std::string_view original, const Repair& repair);

  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] std::size_t original_offset(std::size_t offset) const {
    return origins_.origin_of(offset);
  }

private:
  std::string text_;
  OffsetMap origins_;
};

} // namespace abnf
