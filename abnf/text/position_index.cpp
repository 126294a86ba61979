#include <abnf/text/position_index.hpp>

#include <algorithm>

namespace abnf {

PositionIndex::PositionIndex(std::string_view bytes, Charset charset)
    : bytes_(bytes), charset_(charset), marks_{InputView{}.start} {
  constexpr std::size_t spacing = 256;
  while (marks_.back().offset + 2 * spacing < bytes.size()) {
    const InputView rest = view_from(marks_.back());
    marks_.push_back(rest.position(rest.start.offset + rest.clean_cut(spacing)));
  }
}

Position PositionIndex::position(std::uint64_t offset) const {
  return view_from(*(std::ranges::upper_bound(marks_, offset, {}, &Position::offset) - 1))
      .position(offset);
}

} // namespace abnf
