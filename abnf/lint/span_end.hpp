#pragma once

#include <abnf/text/source.hpp>

namespace abnf {

/// Just after `place`, which is not empty. In a document, what follows the last character may have
/// come from anywhere, so the end is found from that character.
[[nodiscard]] inline Position end_of(Location place) {
  const Position last = place.source->position(place.span.end - 1);
  return {last.offset + 1, last.line, last.column + 1};
}

} // namespace abnf
