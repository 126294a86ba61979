// The line and column of any offset in an input, in a time that does not grow with the line's
// length.
#pragma once

#include <abnf/text/input_window.hpp>

#include <vector>

namespace abnf {

class PositionIndex {
public:
  /// `bytes` outlives the index.
  PositionIndex(std::string_view bytes, Charset charset);

  [[nodiscard]] Position position(std::uint64_t offset) const;

private:
  [[nodiscard]] InputView view_from(Position mark) const {
    return {bytes_.substr(static_cast<std::size_t>(mark.offset)), charset_, mark};
  }

  std::string_view bytes_;
  Charset charset_;
  /// About every 256 bytes.
  std::vector<Position> marks_;
};

} // namespace abnf
