#pragma once

#include <abnf/text/diagnostic.hpp>

#include <algorithm>
#include <string_view>

namespace abnf {

/// The place just after what the excerpt of `diagnostic` underlines.
[[nodiscard]] inline Position underline_end(const Diagnostic& diagnostic) {
  const Excerpt& excerpt = diagnostic.excerpt;
  Position end = diagnostic.position;
  for (std::size_t at = excerpt.begin; at < std::min(excerpt.end, excerpt.text.size()); ++at) {
    ++end.offset;
    end.column += (static_cast<unsigned char>(excerpt.text[at]) & 0xC0U) == 0x80U ? 0U : 1U;
  }
  return end;
}

} // namespace abnf
